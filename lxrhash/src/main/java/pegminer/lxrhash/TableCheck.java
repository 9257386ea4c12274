package pegminer.lxrhash;

import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;

/** Finds damage in a table. One wrong byte spoils hashes silently, so every opening checks. */
final class TableCheck {
  private static final Map<Integer, String> PEGNET_BY_BITS =
      Map.ofEntries(
          Map.entry(8, "9855b17b807c041622d0f984b6004da28f0554b574f17de788abaa6a38135483"),
          Map.entry(9, "f20da12d938c0d46813e7b63003b8b0852534516336c123c15e9c30803ea915c"),
          Map.entry(10, "c1e50b47f68732bce96e3a01bf53d889071ef31b5732c3f07f460c6aa4adf204"),
          Map.entry(11, "2dc2a012b81ae4056a00b51c944f0b1da093bd51a09d38c4f4223e2d6dbbd487"),
          Map.entry(12, "6b6690d7d31ae6ac0d8d99dd5ba129a9d885e5c32cd38d698e062f835b6ed6d7"),
          Map.entry(13, "ddce0db9ae6d1c28499d5040a68819ab75a40dc3ce3cc08c43ac880c83876b46"),
          Map.entry(14, "fd165c4eaffceca276ef62599dbcef25667528899cf268d163fdbfa4c916a576"),
          Map.entry(15, "c59ce08a0201d5643d76f295e5ca59bd2378591b7bee236df8fcd6927c832485"),
          Map.entry(16, "7f5df9e4cd8216cabbbd73ce203a0073357a3e8941d32e0adbb65bd32b214461"),
          Map.entry(17, "007af4fbf089a6f87742583ea02cb968ed49111032f497fae26b3d0b129b4456"),
          Map.entry(18, "d6a6c1073c7f6d2f6aecc07794e0ff59239118e4e88d63698922f138a18a9ff8"),
          Map.entry(19, "749529594f029b332f20cf71b8253d2eb3d9721e96029c6efa2e1851c5dce092"),
          Map.entry(20, "e1369a997f98c3d4dbcf85e0c52b759f7daa57654190665ca62baf05037ea957"),
          Map.entry(21, "ba22a4a07814784483ba7d6068271b3ea39f82c2cb8b57304f83a80c18308c4b"),
          Map.entry(22, "9abc378313108b7296bc165d99846cd91d444f45b5be91b2f6fd7c609bd44ee6"),
          Map.entry(23, "5f6a6fb2b080fedead19ea3681ffddbf17c7e95116f566edb5f88c146a7aaba3"),
          Map.entry(24, "7d3c0fcbd14067ef7540bef9d46dd676ee216243f1d5daf2607d855d88f3c968"),
          Map.entry(25, "387673fa9a1e7f8ab5cbeee5a2985bc4ee3b70c3fe56212a7f922d8282a009de"),
          Map.entry(26, "691cc7be73085a995590a43a1214292a517948e53f57b27737d76005fb2014eb"),
          Map.entry(27, "759635aae8955f1941a631dad299aaa26f082a7010f891fb25b773bfd6814fc5"),
          Map.entry(28, "eaabc8177dfcb57b951bba8d7b41a808990cf9c70d931c83cc2e391879fc8c7c"),
          Map.entry(29, "d08a7d1ed93660bd0346d17557dbe8ac4c499096480c796c93f7c54daf535b29"),
          Map.entry(30, "55a02ed711747012e92fe70424ed1904de6af0b8def259cc068616b86684e93f"));

  private TableCheck() {}

  /** What is wrong with {@code table}, by its SHA-256 where that is known. */
  static Optional<String> fault(TableSpec spec, Chunks.Source table) throws IOException {
    Optional<String> known = knownDigest(spec);
    if (known.isPresent()) {
      return digest(table).equals(known.get())
          ? Optional.empty()
          : Optional.of("its SHA-256 is wrong");
    }
    return isShuffle(table) ? Optional.empty() : Optional.of("some of its bytes have changed");
  }

  static Optional<String> knownDigest(TableSpec spec) {
    return spec.equals(TableSpec.PEGNET.withBits(spec.bits()))
        ? Optional.ofNullable(PEGNET_BY_BITS.get(spec.bits()))
        : Optional.empty();
  }

  static String digest(Chunks.Source table) throws IOException {
    try {
      MessageDigest sha256 = MessageDigest.getInstance("SHA-256");
      table.feed(sha256::update);
      return HexFormat.of().formatHex(sha256.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JDK has SHA-256", e);
    }
  }

  /** Building only swaps bytes, so every value is equally common in any sound table. */
  private static boolean isShuffle(Chunks.Source table) throws IOException {
    long[] counts = new long[256];
    table.feed(
        chunk -> {
          while (chunk.hasRemaining()) {
            counts[chunk.get() & 0xFF]++;
          }
        });
    return Arrays.stream(counts).allMatch(count -> count == counts[0]);
  }
}
