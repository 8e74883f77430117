// Usage: node ask.js URL MIME_TYPE bytecode|script < QUERIES. Prints a line of results for each line of input.
const gremlin = require('gremlin');
const [url, mimeType, form] = process.argv.slice(2);
const { statics: __, P, TextP, order: Order, t: T, column: Column, scope: Scope } = gremlin.process;

async function main() {
  const connection = new gremlin.driver.DriverRemoteConnection(url, { mimeType });
  const client = new gremlin.driver.Client(url, { mimeType, traversalSource: 'g' });
  const g = gremlin.process.AnonymousTraversalSource.traversal().with_(connection);
  for (const query of require('fs').readFileSync(0, 'utf8').trim().split('\n')) {
    const results = form === 'bytecode' ? await eval(query).toList() : (await client.submit(query)).toArray();
    console.log(results.join(', '));
  }
  await connection.close();
  await client.close();
}

main().catch((error) => {
  console.error(error);
  process.exit(1);
});
