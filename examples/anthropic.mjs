// Start Cloakroom with CLOAKROOM_ANTHROPIC_URL=https://api.anthropic.com, set ANTHROPIC_API_KEY, then:
//   node examples/anthropic.mjs MODEL
import Anthropic from '@anthropic-ai/sdk';

const [model, gateway = 'http://127.0.0.1:8484'] = process.argv.slice(2);
const anthropic = new Anthropic({ baseURL: `${gateway}/anthropic` });

const messages = [{ role: 'user', content: 'I am Priya Nair, priya@example.com. Write my email signature.' }];
const stream = anthropic.messages.stream({ model, max_tokens: 200, messages });
const { response } = await stream.on('text', (text) => process.stdout.write(text)).withResponse();
await stream.done();
console.log(`\nHidden from the model: ${response.headers.get('x-cloakroom-masked')}`);
