- type: USERNAME
  description: A person's user name. Variables, types and shared accounts such as root are left
  labels: [$username.labels]
  patterns:
    # With a digit, a word is a name wherever it stands. Without one it must be quoted, or in a form or sentence.
    - regex: '(?![a-f\d]{8}-|(?:u?int|utf|base|user|test|str|arg)_?\d{1,2}\b)@?(?=[A-Za-z][A-Za-z._-]{1,30}\d|[A-Za-z]\d{4})[\w.-]{3,39}[A-Za-z\d](?![\w(\[@]|\.\w)'
      score: 0
    - regex: '(?:(?<=[:=] ?["''”])(?=[\w.@-]+["''”])|(?<=(?:User ?[Nn]ame|User ID): {1,8})(?=[\w.@-]+(?:[,;] |\r?$))|(?<= is |\w )(?=@|[a-z]{1,20}[._][a-z])(?<=(?:is|name|handle) ))(?![Tt]est|[Ee]xample|(?:[Mm]y|[Yy]our|[Ss]ome)[_-]?[Uu]ser|(?:[Uu]ser(?:_?[Nn]ame|_?[Ii][Dd])?|USER\w*|[Aa]dmin\w*|root|guest|anonymous|default|postgres|git|foo|bar|name|login|email|[Ss]tring|str|null|[Nn]one|unknown|required)\b)@?[A-Za-z][\w.-]{1,38}[A-Za-z\d](?![\w(\[@]|\.\w)'
      score: 0
  examples:
    match:
      - { text: "My username is kwame_o and hers is unknown", values: [kwame_o] }
      - { text: '{"username": "tokafor"} login id: rnair82', values: [tokafor, rnair82] }
    ignore:
      ["username = config.user", "username: string;", "my username is wrong", '"username": "admin"', "user_id=48291"]
