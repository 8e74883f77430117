// Usage: node ask.js PACKAGE URL MIME_TYPE|default < QUERIES
// Each line of input is "bytecode QUERY" or "script QUERY". Each is asked twice, outside a session and inside one, and
// each answer is printed as a line.
const [name, url, mimeType] = process.argv.slice(2);
const gremlin = require(name);
const { statics: __, P, TextP, order: Order, t: T, column: Column, scope: Scope } = gremlin.process;
const { ReadOnlyStrategy, SubgraphStrategy } = require(`${name}/lib/process/traversal-strategy`);
// In GraphSON 2 the driver sends any Map as an empty one, so there the queries' maps are made as plain objects.
const Map = mimeType.includes('v2.0') ? function (entries) { return Object.fromEntries(entries); } : globalThis.Map;
const options = (more) => (mimeType === 'default' ? { ...more } : { mimeType, ...more });

async function main() {
  const connection = new gremlin.driver.DriverRemoteConnection(url, options());
  const client = new gremlin.driver.Client(url, options());
  const session = new gremlin.driver.Client(url, options({ processor: 'session' }));
  const source = gremlin.process.AnonymousTraversalSource.traversal().withRemote(connection);
  const tx = source.tx();
  const routes = [
    [source, client],
    [tx.begin(), session],
  ];
  for (const line of require('fs').readFileSync(0, 'utf8').trim().split('\n')) {
    const [, form, query] = line.match(/^(\w+) (.*)$/);
    for (const [g, scripts] of routes) {
      let results = form === 'bytecode' ? await eval(query) : await scripts.submit(query);
      results = results?.toList ? await results.toList() : (results?.toArray?.() ?? [results]);
      console.log(results.map((result) => (result instanceof Date ? result.toISOString() : result)).join(', '));
    }
  }
  await tx.rollback();
  await Promise.all([connection.close(), client.close(), session.close()]);
}

main().catch((error) => {
  console.error(error);
  process.exit(1);
});
