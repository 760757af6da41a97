- type: PERSON
  description: A person's name, found by its label or by the model
  finder: names
  # src/detect/names/label-kinds.ts weighs each of these, with the words before it.
  labels: [$name.labels, $name.looseLabels, $name.formLabels, $name.thingLabels, $name.roles, $name.rolePhrases,
    $name.titles]
  examples:
    match:
      - { text: "Ask Dr. Rebecca Thornquist's assistant", values: [Rebecca Thornquist] }
      - { text: "Could you remind Anvita about the rehearsal?", values: [Anvita] }
      - { text: '{"last_name": "okonjo", "plan": "gold"}', values: [okonjo] }
    ignore: ["Flights from Denver are cheaper", "firstName: string", "Totals for April and June"]

- type: ORGANIZATION
  description: A company, institution or team, found by the model
  enabled: false
  finder: organizations
  examples:
    match:
      - { text: "She left Microsoft for a smaller firm", values: [Microsoft] }
    ignore: ["She left for a smaller firm"]

- type: LOCATION
  description: A city, region or country, found by the model
  enabled: false
  finder: places
  examples:
    match:
      - { text: "Flights from Denver to Portugal are cheaper", values: [Denver, Portugal] }
    ignore: ["Flights at night are cheaper"]
