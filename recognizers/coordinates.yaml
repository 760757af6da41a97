- type: GEO_COORDINATES
  description: Latitude and longitude that the words before them tie to a person
  finder: coordinates
  trigger: {}
  labels: [$coordinates.labels, $coordinates.whereabouts]
  score: 0.7
  examples:
    match:
      - { text: "Driver location: 38.722252, -9.139337", values: ["38.722252, -9.139337"] }
      - { text: "home_lat=38.722252 home_lng=-9.139337", values: ["38.722252", "-9.139337"] }
    ignore: ["Lisbon is at lat 38.722252", "user location: 38.7, -9.1", "my store location: 38.722252, -9.139337"]
