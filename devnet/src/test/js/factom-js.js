// Uses the devnet at the given port through an unmodified factom.js. .ci/run runs it.
const assert = require('node:assert/strict');
const factom = require('factom');

const GENESIS_SECRET = 'Fs3E9gV6DXsYzf7Fqx1fVBQPQXV695eP3k5XbmHEZVRLkMdD9qCK';

async function main(port) {
  const cli = new factom.FactomCli({ host: '127.0.0.1', port });
  const payer = factom.generateRandomEcAddress();

  const purchase = await cli.createEntryCreditPurchaseTransaction(GENESIS_SECRET, payer.public, 100);
  const txid = await cli.sendTransaction(purchase);
  assert.equal(await cli.getBalance(payer.public), 100);

  const first = factom.Entry.builder().extId(payer.public, 'utf8').content('first', 'utf8').build();
  const { chainId } = await cli.add(new factom.Chain(first), payer.private);
  const entries = ['second', 'x'.repeat(2000)].map((text) =>
    factom.Entry.builder().chainId(chainId).content(text, 'utf8').build());
  let last;
  for (const entry of entries) {
    last = await cli.add(entry, payer.private);
  }
  assert.equal(await cli.getBalance(payer.public), 100 - 11 - 1 - 2);

  const status = async () =>
    (await cli.factomdApi('ack', { hash: last.entryHash, chainid: chainId })).entrydata.status;
  for (let tries = 0; (await status()) !== 'DBlockConfirmed'; tries++) {
    assert.ok(tries < 300, 'the last entry was never sealed');
    await new Promise((resolve) => setTimeout(resolve, 100));
  }

  const read = await cli.getAllEntriesOfChain(chainId);
  assert.deepEqual(read.map((entry) => entry.content.toString()), ['first', 'second', 'x'.repeat(2000)]);
  const { directoryBlockHeight, entryBlockKeyMR } = read.at(-1).blockContext;
  const block = await cli.getDirectoryBlock(directoryBlockHeight);
  assert.ok(block.entryBlockRefs.some((ref) => ref.chainId === chainId && ref.keyMR === entryBlockKeyMR));
  assert.equal((await cli.getDirectoryBlock(block.keyMR)).height, directoryBlockHeight);
  assert.ok((await cli.getDirectoryBlockHead()).height >= directoryBlockHeight);

  const bought = await cli.getTransaction(txid);
  const factoids = await cli.getFactoidBlock(bought.blockContext.directoryBlockHeight);
  assert.ok(factoids.transactions.some((transaction) => transaction.id === txid));
  console.log('factom.js bought credits, added a chain and entries, and read them back');
}

main(Number(process.argv[2])).catch((error) => {
  console.error(error);
  process.exit(1);
});
