apiVersion: 1
datasources:
  - name: Tailwatch
    uid: tailwatch
    type: influxdb
    access: proxy
    url: http://influxdb:8086
    isDefault: true
    editable: false
    jsonData:
      dbName: tailwatch
      httpMode: GET
