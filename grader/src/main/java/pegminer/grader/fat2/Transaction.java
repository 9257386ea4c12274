package pegminer.grader.fat2;

import java.math.BigInteger;
import java.util.List;
import pegminer.factom.FactoidAddress;

/** One move of one token. Amounts are base units, 10^8 to the token. */
public sealed interface Transaction {
  FactoidAddress from();

  long amount();

  Ticker ticker();

  /** An address, and what it receives. */
  record Output(FactoidAddress address, long amount) {
    public Output {
      requireAmount(amount);
    }
  }

  /** Applies in its own block. The outputs add up to exactly the amount. */
  record Transfer(FactoidAddress from, long amount, Ticker ticker, List<Output> outputs)
      implements Transaction {
    public Transfer {
      outputs = List.copyOf(outputs);
      BigInteger sum =
          outputs.stream()
              .map(output -> BigInteger.valueOf(output.amount()))
              .reduce(BigInteger.ZERO, BigInteger::add);
      if (outputs.isEmpty() || !sum.equals(BigInteger.valueOf(amount))) {
        throw new IllegalArgumentException("the transfers are none, or do not add up to the input");
      }
    }
  }

  /** Applies at the rates of the next block that has any. */
  record Conversion(FactoidAddress from, long amount, Ticker ticker, Ticker into)
      implements Transaction {
    public Conversion {
      requireAmount(amount);
      if (ticker.equals(into)) {
        throw new IllegalArgumentException("a conversion is into the token that it is from");
      }
    }
  }

  private static void requireAmount(long amount) {
    if (amount < 0) {
      throw new IllegalArgumentException("an amount is negative");
    }
  }
}
