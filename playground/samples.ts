export interface Sample {
  name: string;
  text: string;
  /** What a model might answer, having seen only the masked text. */
  reply: string;
}

/** Every person and number here is invented, or is a published test value. */
export const SAMPLES: readonly [Sample, ...Sample[]] = [
  {
    name: 'Support ticket',
    text: `Subject: Charged twice for order 48213

Hi, I'm Marta Oyelaran. You charged my card 4111 1111 1111 1111 twice for the same desk lamp.

Please refund one payment and send the spare shade to 27 Alder Court, Portland, OR 97205.

You can reach me at marta.o@example.com or on +1 503 555 0142.

Thanks,
Marta Oyelaran`,
    reply: `Hello [PERSON_1], we have refunded the second charge to [CREDIT_CARD_1]. The receipt is on its way to [EMAIL_ADDRESS_1].`,
  },
  {
    name: 'Clinical note',
    text: `Patient: Tobias Wrenfield
DOB: 14 March 1961
MRN: 4820193
SSN: 536-41-8827

Seen by Dr. Amara Lindqvist for follow-up of type 2 diabetes. HbA1c 7.9%, BP 138/86. Continue metformin 1000 mg twice daily.

Review in 3 months. His daughter, Celia Wrenfield, takes calls on (312) 555-0187.`,
    reply: `[PERSON_1] stays on metformin. [PERSON_2] will review him in 3 months; call [PERSON_3] on [PHONE_NUMBER_1] to book.`,
  },
  {
    name: 'Indian KYC form',
    text: `Full name: Kavitha Raghunathan
Date of birth: 09/07/1988
PAN: BQZPR4821K
Aadhaar: 2345 6789 0124
Mobile: +91 98765 43210
Address: 14 Lakeview Road, Indiranagar, Bengaluru 560038
Account number: 50100234567891
UPI ID: kavitha.r88@okhdfcbank
Account type: Savings`,
    reply: `The form for [PERSON_1] is complete. PAN [IN_PAN_1] is on file, and the one-time code goes to [PHONE_NUMBER_1].`,
  },
  {
    name: 'Server log',
    text: `09:14:02 INFO login ok user=d.okafor@example.com ip=203.0.113.42
09:14:05 WARN payment declined card=5555555555554444 attempt=2
09:14:06 DEBUG connecting to postgres://billing:Tr0ub4dor-x9@localhost:5432/orders
09:14:07 INFO refund queued iban=DE89370400440532013000 amount=49.90
09:14:09 ERROR timeout after 3000 ms ip=203.0.113.42`,
    reply: `The card of [EMAIL_ADDRESS_1] was declined, and a later request from [IP_ADDRESS_1] timed out.`,
  },
];
