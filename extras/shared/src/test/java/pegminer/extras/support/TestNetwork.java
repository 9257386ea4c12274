package pegminer.extras.support;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import pegminer.devnet.Devnet;
import pegminer.factom.Commit;
import pegminer.factom.CreditKey;
import pegminer.factom.Entry;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.FactomdClient;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;

/** A devnet whose time stands still, and a funded key. */
public final class TestNetwork implements BeforeEachCallback, AfterEachCallback {
  /** When fatd's answers were recorded, so that what is signed here is what it saw. */
  public static final Instant START = Instant.parse("2026-12-21T03:30:00Z");

  private static final LxrHash HASH = new LxrHash(Table.inMemory(TableSpec.PEGNET.withBits(8)));
  private static final long CREDITS = 100_000;
  public final CreditKey payer = CreditKey.random();
  public Devnet devnet;
  public FactomdClient node;

  @Override
  public void beforeEach(ExtensionContext context) throws IOException {
    devnet = new Devnet(0, Duration.ofMinutes(10), HASH, () -> START);
    devnet.grant(payer.address(), CREDITS);
    node = new FactomdClient(Endpoint.at(url()));
  }

  @Override
  public void afterEach(ExtensionContext context) {
    devnet.close();
  }

  public URI url() {
    return devnet.url().resolve("/v2");
  }

  public long spent() throws IOException {
    return CREDITS - node.balance(payer.address());
  }

  /** Into the block being built, with a new chain where there is none. */
  public void add(List<Entry> entries) throws IOException {
    for (Entry entry : entries) {
      node.commit(
          node.hasChain(entry.chainId())
              ? Commit.ofEntry(entry, payer, START)
              : Commit.ofChain(entry, payer, START));
      node.reveal(entry);
    }
  }

  public void add(Entry... entries) throws IOException {
    add(List.of(entries));
  }

  /** The same, and then the block is saved. */
  public void save(Entry... entries) throws IOException {
    add(entries);
    endBlock();
    devnet.nextMinute();
  }

  /** Leaves the network at minute 0, where the block that has ended cannot be read yet. */
  public void endBlock() {
    for (int height = devnet.clock().height(); devnet.clock().height() == height; ) {
      devnet.nextMinute();
    }
  }
}
