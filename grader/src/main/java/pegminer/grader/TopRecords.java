package pegminer.grader;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import okio.ByteString;
import pegminer.factom.Hash;

/**
 * The 50 highest claims that hash true, among records that arrive in block order. It hashes only
 * those that could place, and of the others remembers one digest each.
 */
final class TopRecords {
  static final int MOST = 50;
  static final Comparator<PriceRecord> FIRST =
      Comparator.comparing(PriceRecord::difficulty).reversed();

  private final UnaryOperator<List<PriceRecord>> truthful;
  private final Set<Hash> seen = new HashSet<>();
  private List<PriceRecord> proven = List.of();
  private int falseClaims;

  TopRecords(UnaryOperator<List<PriceRecord>> truthful) {
    this.truthful = truthful;
  }

  /** Highest first, and in block order among equals. */
  List<PriceRecord> proven() {
    return proven;
  }

  void offer(List<PriceRecord> records) {
    List<PriceRecord> claims = new ArrayList<>();
    for (PriceRecord record : records) {
      // The first keeps its place even if its claim proves false and its twin's is true.
      if (seen.add(
          Hash.sha256(ByteString.of(ProofOfWork.input(record.oprHash(), record.nonce()))))) {
        claims.add(record);
      }
    }
    claims.sort(FIRST);
    for (int next = 0, open;
        next < claims.size() && (open = placesOpenTo(claims.get(next))) > 0; ) {
      // A flood of false claims widens the batches, or the last place would be sought one by one.
      int end =
          Math.min(claims.size(), next + Math.clamp(falseClaims / 8, open, ProofOfWork.BATCH));
      List<PriceRecord> held = truthful.apply(claims.subList(next, end));
      falseClaims += end - next - held.size();
      proven = Stream.concat(proven.stream(), held.stream()).sorted(FIRST).limit(MOST).toList();
      next = end;
    }
  }

  private int placesOpenTo(PriceRecord claim) {
    return MOST - (int) proven.stream().filter(record -> FIRST.compare(record, claim) <= 0).count();
  }
}
