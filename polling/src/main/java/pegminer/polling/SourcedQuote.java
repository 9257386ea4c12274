package pegminer.polling;

import java.util.List;
import pegminer.polling.Candidate.Status;

/**
 * A quote, with what the choice needs to know of its source.
 *
 * @param upstream where the source has its figures from; each upstream has one vote
 * @param status before any comparison with other quotes, so never an outlier
 */
record SourcedQuote(String source, String upstream, boolean daily, Quote quote, Status status) {
  Price price() {
    return quote.price();
  }

  boolean isCurrent() {
    return status == Status.GOOD;
  }

  /** Whether it speaks of the market as it is now. */
  boolean isLive() {
    return isCurrent() && !daily;
  }

  boolean isIndependentOf(SourcedQuote other) {
    return !upstream.equals(other.upstream);
  }

  double distanceFrom(SourcedQuote other) {
    return price().distanceFrom(other.price());
  }

  Candidate as(Status verdict) {
    return new Candidate(source, quote.price(), quote.time(), verdict);
  }

  static long votes(List<SourcedQuote> quotes) {
    return quotes.stream().map(SourcedQuote::upstream).distinct().count();
  }

  /** In dollars. There must be a quote. */
  static double median(List<SourcedQuote> quotes) {
    double[] sorted =
        quotes.stream().mapToDouble(q -> q.price().dollars().doubleValue()).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
