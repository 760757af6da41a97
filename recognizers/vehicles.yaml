- type: VEHICLE_VIN
  description: Vehicle identification number with a valid check digit
  trigger: { length: 17 }
  validator: vin
  patterns:
    - { regex: '(?![A-F\d]{17})[A-HJ-NPR-Z\d]{8}[\dX][A-HJ-NPR-Z\d]{3}\d{5}', score: 0.6 }
  examples:
    match: [{ text: "Towed 1M8GDM9AXKP042788 today", values: [1M8GDM9AXKP042788] }]
    ignore: ["1M8GDM9A1KP042788"]

- type: LICENSE_PLATE
  description: Vehicle registration plate of any country
  labels: [$licensePlate.labels]
  patterns:
    - regex: '(?=[A-Z -]{0,9}\d)(?=[A-Z\d -]{4}(?<! )|[A-Z]{3} \d{2}|\d{3} [A-Z]{2,3}\b)(?!(?:19|20)\d\d\b(?![ -][A-Z]{2}))[A-Z\d]{1,10}(?:[ -](?:[A-Z]{0,3}\d[A-Z\d]{0,4}|[A-Z]{2,3}|[A-Z](?=[ -]\d))(?![A-Za-z\d])){0,3}'
      score: 0
    - { regex: '(?=[a-z]{0,4}\d)(?=\d{0,4}[a-z])[a-z\d]{5,8}|(?<=: ?|is )[A-Z]{5,8}', score: 0 }
  examples:
    match: [{ text: "License plate 7KXR482 was seen; plate no. AB-482-CD too", values: [7KXR482, AB-482-CD] }]
    ignore: ["license plate reader", "plate number 3"]

- type: LICENSE_PLATE
  name: license_plate_bare
  description: Capitals and digits right after "plate"
  labels: [$licensePlate.looseLabels]
  patterns:
    - { regex: '[A-Z]{2,3}[ -]?\d{3,4}[A-Z]{0,2}|\d[A-Z]{3}\d{3}|\d{3}[ -]?[A-Z]{3}', score: 0 }
  examples:
    match: [{ text: 'A grey van, Ohio plate HKT-4829', values: [HKT-4829] }]
    ignore: ['steel plate A36']
