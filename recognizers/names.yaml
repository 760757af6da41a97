- type: PERSON
  description: A person's name
  finder: names
  patterns:
    - regex: '(?:I am|I''m|[Mm]y name is) (?<value>\p{Lu}\p{Ll}+(?: \p{Lu}\p{Ll}+){1,2})'
  examples:
    match:
      - { text: "Ask Dr. Rebecca Thornquist's assistant", values: [Rebecca Thornquist] }
    ignore: ["Flights from Denver are cheaper"]
