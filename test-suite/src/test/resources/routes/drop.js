// Usage: node drop.js PACKAGE PORT
// Writes in a transaction, cuts the connection, and prints how each later call ends: for bytecode, then for scripts.
const [name, port] = process.argv.slice(2);
const gremlin = require(name);
const net = require('net');

const sockets = [];
const relay = net.createServer((client) => {
  const server = net.connect(Number(port), '127.0.0.1');
  sockets.push(client, server);
  client.on('error', () => {}).pipe(server.on('error', () => {})).pipe(client);
});

async function drop(isOpen) {
  sockets.splice(0).forEach((socket) => socket.destroy());
  while (isOpen()) await new Promise((resolve) => setTimeout(resolve, 5));
}

const report = (call) => call.then(() => 'succeeded', (error) => error.message).then(console.log);

async function main() {
  const url = `ws://127.0.0.1:${relay.address().port}/gremlin`;
  const connection = new gremlin.driver.DriverRemoteConnection(url);
  const tx = gremlin.process.AnonymousTraversalSource.traversal().withRemote(connection).tx();
  const gtx = tx.begin();
  await gtx.addV('half').iterate();
  await drop(() => tx.isOpen);
  await report(gtx.addV('half').iterate());
  await report(tx.commit());

  const session = new gremlin.driver.Client(url, { processor: 'session' });
  await session.submit("g.addV('half')");
  await drop(() => session.isOpen);
  await report(session.submit("g.addV('half')"));
  await report(session.submit('g.tx().commit()'));
  process.exit(0);
}

relay.listen(0, '127.0.0.1', () =>
  main().catch((error) => {
    console.error(error);
    process.exit(1);
  }),
);
