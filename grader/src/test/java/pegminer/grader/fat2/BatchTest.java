package pegminer.grader.fat2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.security.KeyFactory;
import java.security.Signature;
import java.security.spec.X509EncodedKeySpec;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import okio.ByteString;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.crypto.params.ECDomainParameters;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pegminer.factom.Entry;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidKey;
import pegminer.factom.FactoidTransaction;
import pegminer.factom.Hash;
import pegminer.grader.Network;

class BatchTest {
  private static final FactoidKey KEY =
      FactoidKey.parse("Fs3E9gV6DXsYzf7Fqx1fVBQPQXV695eP3k5XbmHEZVRLkMdD9qCK");
  private static final Hash CHAIN = Network.MAINNET.transactionChain();
  private static final Instant NOW = Instant.ofEpochSecond(1_600_000_000);
  private static final TransactionRules RULES = new TransactionRules(Network.MAINNET, 300_000);
  private static final String BATCH =
      """
      {"version":1,"transactions":[{"input":{"address":"FA","amount":5,"type":"PEG"},"transfers":[{"address":"FA","amount":2},{"address":"FA","amount":3}]},\
      {"input":{"address":"FA","amount":7,"type":"pXAU"},"conversion":"pUSD"}]}""";

  @Test
  void encodesAsTheSpecificationShowsAndSignsItsMessage() throws Exception {
    Entry entry = Batch.decode(content(BATCH)).sign(KEY, CHAIN, NOW);
    assertThat(CHAIN)
        .hasToString("cffce0f409ebba4ed236d49d89c70e4bd1f1367d86402a3363366683265a242d");
    assertThat(entry.content()).isEqualTo(content(BATCH));
    assertThat(entry.extIds().getFirst().utf8()).isEqualTo("1600000000");
    // The JDK's Ed25519, which shares no code with the one that signed.
    Signature verifier = Signature.getInstance("Ed25519");
    verifier.initVerify(
        KeyFactory.getInstance("Ed25519")
            .generatePublic(
                new X509EncodedKeySpec(
                    HexFormat.of()
                        .parseHex(
                            "302a300506032b6570032100"
                                + entry.extIds().get(1).substring(1).hex()))));
    verifier.update(message(entry.content()).toByteArray());
    assertThat(verifier.verify(entry.extIds().get(2).toByteArray())).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      "version":1           | "VERSION" : 1                              |
      "conversion":"pUSD"   | "metadata":{"a":1,"a":[]},"conversion":"pUSD" |
      "amount":7            | "amount":9223372036854775807               |
      "amount":7            | "amount":null                              |
      "amount":7            | "amount":9223372036854775808               | 63 bits
      "amount":7            | "amount":-0                                | whole number
      "amount":7            | "amount":7.0                               | whole number
      "amount":7            | "amount":"7"                               | whole number
      "amount":7,           | ` `                                        | amount is missing
      "amount":7            | "amount":7,"Amount":7                      | repeated
      "amount":7            | "\\u0061mount":7                           | escape
      "amount":2            | "amount":1                                 | add up
      "version":1           | "version":2                                | version is not 1
      "version":1           | "version":1,"metadata":1                   | unknown
      "pUSD"                | "pXAU"                                     | token that it is from
      "pUSD"                | "PUSD"                                     | not one of PegNet's
      "pUSD"                | "\\u0070USD"                               | escape
      "pUSD"                | "pUSD","transfers":[]                      | either
      "FA","amount":7       | null,"amount":7                            | one input address
      "pUSD"}]}             | "pUSD"}]}{}                                | text after
      "pUSD"}]}             | "pUSD"}                                    | not JSON
      """)
  void decodesStrictly(String from, String to, String fault) throws InvalidBatchException {
    ByteString content = content(BATCH.replace(from, to));
    assertThat(content).isNotEqualTo(content(BATCH));
    if (fault == null) {
      assertThat(Batch.decode(content).transactions()).hasSize(2);
    } else {
      assertThatThrownBy(() -> Batch.decode(content))
          .isInstanceOf(InvalidBatchException.class)
          .hasMessageContaining(fault);
    }
  }

  @Test
  void refusesNoTransactionsAndTheAllZeroKey() {
    String zero =
        FactoidKey.parse("Fs1KWJrpLdfucvmYwN2nWrwepLn8ercpMbzXshd1g8zyhKXLVLWj")
            .address()
            .toString();
    assertThatThrownBy(() -> Batch.decode(content(BATCH.replace("\"FA\"", '"' + zero + '"'))))
        .hasMessageContaining("all-zero");
    assertThatThrownBy(() -> Batch.decode(content("{\"version\":1,\"transactions\":[]}")))
        .hasMessageContaining("at least one");
  }

  @Test
  void theSignatureBindsTheTimeTheChainTheContentAndTheKey() throws InvalidBatchException {
    Batch batch = Batch.decode(content(BATCH));
    Entry entry = batch.sign(KEY, CHAIN, NOW);
    assertThat(Batch.validate(entry, NOW.plusSeconds(43_200), RULES)).isEqualTo(batch);
    assertThatThrownBy(() -> Batch.validate(entry, NOW.minusSeconds(43_201), RULES))
        .hasMessageContaining("12 hours");
    assertThatThrownBy(
            () -> Batch.validate(new Entry(Hash.ZERO, entry.extIds(), entry.content()), NOW, RULES))
        .hasMessageContaining("signature is wrong");
    assertThatThrownBy(
            () ->
                Batch.validate(new Entry(CHAIN, entry.extIds(), content(BATCH + " ")), NOW, RULES))
        .hasMessageContaining("signature is wrong");
    FactoidTransaction.Signature other = FactoidKey.random().sign(message(entry.content()));
    assertThatThrownBy(
            () ->
                Batch.validate(
                    new Entry(
                        CHAIN,
                        List.of(entry.extIds().getFirst(), other.rcd(), other.bytes()),
                        entry.content()),
                    NOW,
                    RULES))
        .hasMessageContaining("another key");
  }

  @Test
  void takesEthereumKeysAboveTheirHeightAndOnlyTheLowSignature() throws InvalidBatchException {
    ECDomainParameters curve = new ECDomainParameters(CustomNamedCurves.getByName("secp256k1"));
    ByteString rcd =
        ByteString.decodeHex(
            "0e"
                + HexFormat.of()
                    .formatHex(curve.getG().multiply(BigInteger.TEN).getEncoded(false))
                    .substring(2));
    ByteString content =
        content(
            BATCH.replace(
                "\"FA\"",
                '"' + new FactoidAddress(new Hash(rcd.sha256().sha256())).toString() + '"'));
    ECDSASigner signer = new ECDSASigner();
    signer.init(true, new ECPrivateKeyParameters(BigInteger.TEN, curve));
    BigInteger[] signature =
        signer.generateSignature(message(content).sha256().sha256().toByteArray());
    BigInteger low = signature[1].min(curve.getN().subtract(signature[1]));
    Function<BigInteger, Entry> signed =
        s ->
            new Entry(
                CHAIN,
                List.of(
                    ByteString.encodeUtf8("1600000000"),
                    rcd,
                    ByteString.decodeHex("%064x%064xff".formatted(signature[0], s))),
                content);

    assertThat(
            Batch.validate(signed.apply(low), NOW, new TransactionRules(Network.MAINNET, 231_621))
                .transactions())
        .hasSize(2);
    assertThatThrownBy(
            () ->
                Batch.validate(
                    signed.apply(low), NOW, new TransactionRules(Network.MAINNET, 231_620)))
        .hasMessageContaining("type e");
    assertThatThrownBy(() -> Batch.validate(signed.apply(curve.getN().subtract(low)), NOW, RULES))
        .hasMessageContaining("signature is wrong");
  }

  @ParameterizedTest
  @CsvSource({
    "pEUR, 213236, 213237",
    "pFCT, 220346, 220345",
    "PEG, 258796, 258795",
    "pDCR, 274036, 274035",
    "pEOS, 231619, 231620"
  })
  void eachRuleOfConversionChangesAtItsHeight(String into, int refused, int allowed) {
    Transaction conversion =
        new Transaction.Conversion(KEY.address(), 1, new Ticker("pUSD"), new Ticker(into));
    assertThat(new TransactionRules(Network.MAINNET, refused).refusal(conversion)).isPresent();
    assertThat(new TransactionRules(Network.MAINNET, allowed).refusal(conversion)).isEmpty();
    assertThat(new TransactionRules(Network.TESTNET, 1).refusal(conversion).isPresent())
        .isEqualTo(refused > allowed);
  }

  private static ByteString message(ByteString content) {
    return ByteString.decodeHex(ByteString.encodeUtf8("01600000000").hex() + CHAIN + content.hex())
        .sha512();
  }

  private static ByteString content(String json) {
    return ByteString.encodeUtf8(json.replace("\"FA\"", "\"" + KEY.address() + "\""));
  }
}
