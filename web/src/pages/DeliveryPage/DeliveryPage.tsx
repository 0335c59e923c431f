const DeliveryPage = (): null => null

export default DeliveryPage
