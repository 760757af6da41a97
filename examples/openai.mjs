// Start Cloakroom with CLOAKROOM_OPENAI_URL=https://api.openai.com/v1, set OPENAI_API_KEY, then:
//   node examples/openai.mjs MODEL
import OpenAI from 'openai';

const [model, gateway = 'http://127.0.0.1:8484'] = process.argv.slice(2);
const openai = new OpenAI({ baseURL: `${gateway}/openai/v1` });

const messages = [{ role: 'user', content: 'I am Priya Nair, priya@example.com. Write my email signature.' }];
const { data: stream, response } = await openai.chat.completions
  .create({ model, messages, stream: true })
  .withResponse();
console.log(`Hidden from the model: ${response.headers.get('x-cloakroom-masked')}`);
for await (const chunk of stream) process.stdout.write(chunk.choices[0]?.delta.content ?? '');
console.log();
