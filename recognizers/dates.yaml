- type: DATE_OF_BIRTH
  description: A date that a label, a field's name or the words around it call a date of birth
  finder: birth-dates
  labels: [$birthDate.labels, $birthDate.bornWords]
  notAfter: [$birthDate.notAfter]
  trigger: { text: ["b. "], words: [$birthDate.ageCues, $birthDate.bornAfter] }
  score: 0.9
  examples:
    match:
      - { text: "D.O.B. 23/09/1987, seen 12/10/2026", values: [23/09/1987] }
      - { text: "She was born in Leeds on the 3rd of May, 1961.", values: ["3rd of May, 1961"] }
      - { text: "Geburtsdatum: 7. März 1990", values: [7. März 1990] }
      - { text: "4 July 1979 is my birthday", values: [4 July 1979] }
    ignore: ["Next appointment: 12 October 2026", "DOB unknown. Admitted 12/10/2026", "The idea was born in 2019"]

- type: DATE_TIME
  description: Any calendar date, with its time if they are written as one
  enabled: false
  finder: dates
  score: 0.6
  examples:
    match:
      - {
          text: "Moved from 12 October 2026 to 2026-11-03T09:30:00Z",
          values: [12 October 2026, "2026-11-03T09:30:00Z"],
        }
    ignore: ["Version 1.2.10 may help", "Give me a minute"]
