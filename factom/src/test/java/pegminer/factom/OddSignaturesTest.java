package pegminer.factom;

import static org.assertj.core.api.Assertions.assertThat;

import okio.ByteString;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The answers are those of Go 1.19's crypto/ed25519 and of factomd's verifier, which agree. */
class OddSignaturesTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      textBlock =
          """
          none, true, edc876d6831fd2105d0b4389ca2e283166469289146e2ce06faefe98b22548df, b862409fb5c4c4123df2abf7462b88f041ad36dd6864ce872fd5472be363c5b144efc604df5f6102aae194c04928048fc15fb094cc70bbb47bae9a8c70cfd505
          neutral key, true, 0100000000000000000000000000000000000000000000000000000000000000, b862409fb5c4c4123df2abf7462b88f041ad36dd6864ce872fd5472be363c5b10700000000000000000000000000000000000000000000000000000000000000
          neutral R, true, edc876d6831fd2105d0b4389ca2e283166469289146e2ce06faefe98b22548df, 0100000000000000000000000000000000000000000000000000000000000000cc598cf453453860ef132da51b15d5b68b64c7cfa28054f419400a7235c1800f
          mixed-order R, false, edc876d6831fd2105d0b4389ca2e283166469289146e2ce06faefe98b22548df, 359dbf604a3b3bedc20d5408b9d4770fbe52c922979b3178d02ab8d41c9c3a4eb0da6a0848995085c4e423b08754dc9549e737958c73fa5c84686130a1e1e309
          mixed-order key and even hash, true, 003789297ce02defa2f4bc7635d1d7ce99b96d76eb91d31f905101674ddab720, c9a3f86aae465f0e56513864510f3997561fa2c9e85ea21dc2292309f3cd6022bfc21eeb15b70a4b32f413483ad4aaabcf78c50359b16a88b603d1cf5d572c00
          mixed-order key and odd hash, false, 003789297ce02defa2f4bc7635d1d7ce99b96d76eb91d31f905101674ddab720, 5866666666666666666666666666666666666666666666666666666666666666700a71e7cbf4de8fa66a63f9119296460b65b4c378e743a9f730f436e8c1c500
          """)
  void aPointOutsideThePrimeOrderGroupIsJudgedAsGoJudgesIt(
      String oddity, boolean valid, String key, String signature) {
    assertThat(
            new FactoidTransaction.Signature(
                    ByteString.decodeHex(key), ByteString.decodeHex(signature))
                .signs(ByteString.encodeUtf8("pegnet")))
        .as(oddity)
        .isEqualTo(valid);
  }
}
