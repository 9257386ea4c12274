package pegminer.grader;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import okio.Buffer;
import okio.ByteString;
import pegminer.factom.Hash;
import pegminer.lxrhash.BatchHasher;
import pegminer.lxrhash.Kernel;
import pegminer.lxrhash.LxrHash;

/** PegNet's proof of work: the LXRHash of a record's OPR hash followed by its nonce. */
public final class ProofOfWork {
  static final int BATCH = 256;

  private final LxrHash hash;

  public ProofOfWork(LxrHash hash) {
    this.hash = hash;
  }

  /** Computed by the plain hash, so that it can vouch for what a kernel found. */
  public Difficulty difficulty(Hash oprHash, ByteString nonce) {
    return new Difficulty(hash.leadingWord(input(oprHash, nonce)));
  }

  /** Those of {@code records} whose claim is exactly right, in their order. */
  List<PriceRecord> truthful(List<PriceRecord> records) {
    // Inputs in one batch must be of one length.
    Map<Integer, List<Integer>> placesByLength =
        IntStream.range(0, records.size())
            .boxed()
            .collect(Collectors.groupingBy(place -> records.get(place).nonce().size()));
    // A grader runs too briefly for the JIT to reach the vector loops, which are slow until then.
    BatchHasher hasher = Kernel.SCALAR.newHasher(hash, records.size());
    long[] actual = new long[records.size()];
    for (List<Integer> places : placesByLength.values()) {
      long[] words = hashTogether(hasher, places.stream().map(records::get).toList());
      for (int i = 0; i < words.length; i++) {
        actual[places.get(i)] = words[i];
      }
    }
    List<PriceRecord> truthful = new ArrayList<>();
    for (int place = 0; place < actual.length; place++) {
      if (actual[place] == records.get(place).difficulty().bits()) {
        truthful.add(records.get(place));
      }
    }
    return truthful;
  }

  private static long[] hashTogether(BatchHasher hasher, List<PriceRecord> records) {
    ByteArrayOutputStream inputs = new ByteArrayOutputStream();
    records.forEach(record -> inputs.writeBytes(input(record.oprHash(), record.nonce())));
    long[] words = new long[records.size()];
    hasher.leadingWords(inputs.toByteArray(), inputs.size() / words.length, words.length, words);
    return words;
  }

  static byte[] input(Hash oprHash, ByteString nonce) {
    return new Buffer().write(oprHash.bytes()).write(nonce).readByteArray();
  }
}
