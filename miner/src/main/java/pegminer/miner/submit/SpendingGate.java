package pegminer.miner.submit;

import java.io.IOException;

/** The one way out for money, which can be shut from any thread. */
public final class SpendingGate {
  private volatile boolean closed;

  /** Something that spends, and should not be cut short. */
  @FunctionalInterface
  interface Spending {
    void make() throws IOException;
  }

  /** Waits for a payment in flight, and allows none after it. */
  public void close() {
    closed = true;
    awaitPayment();
  }

  boolean isClosed() {
    return closed;
  }

  synchronized void during(Spending payment) throws IOException {
    payment.make();
  }

  private synchronized void awaitPayment() {}
}
