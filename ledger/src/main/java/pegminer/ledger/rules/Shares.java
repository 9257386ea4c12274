package pegminer.ledger.rules;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;

/** Divides a limited sum among requests. */
final class Shares {
  private Shares() {}

  /**
   * Each gets what it asks while all fit. Otherwise it gets its part, and the first of the largest
   * what is left.
   */
  static long[] of(long limit, List<BigInteger> requests) {
    BigInteger total = total(requests);
    BigInteger available = BigInteger.valueOf(limit);
    if (total.compareTo(available) < 0) {
      return requests.stream().mapToLong(BigInteger::longValue).toArray();
    }
    long[] shares =
        requests.stream()
            .mapToLong(request -> request.multiply(available).divide(total).longValue())
            .toArray();
    shares[requests.indexOf(Collections.max(requests))] += limit - LongStream.of(shares).sum();
    return shares;
  }

  static BigInteger total(List<BigInteger> requests) {
    return requests.stream().reduce(BigInteger.ZERO, BigInteger::add);
  }
}
