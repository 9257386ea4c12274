package pegminer.factom;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import okio.ByteString;
import pegminer.factom.internal.Decoder;
import pegminer.factom.internal.Ed25519Key;

/**
 * A move of factoids to other addresses or into entry credits. Amounts are factoshis, 10^8 to the
 * FCT; whatever the inputs hold beyond the outputs is the fee.
 *
 * @param signatures one for each input, in order
 */
public record FactoidTransaction(
    Instant time,
    List<Transfer<FactoidAddress>> inputs,
    List<Transfer<FactoidAddress>> outputs,
    List<Transfer<CreditAddress>> creditOutputs,
    List<Signature> signatures) {
  static final int VERSION = 2;

  /** An amount taken from or given to an address. */
  public record Transfer<A>(A address, long factoshis) {
    public Transfer {
      if (factoshis < 0) {
        throw new IllegalArgumentException("an amount is negative or beyond 63 bits");
      }
    }
  }

  /** An input's Ed25519 public key, and that key's signature. */
  public record Signature(ByteString publicKey, ByteString bytes) {
    public Signature {
      if (publicKey.size() != Ed25519Key.PUBLIC_KEY_SIZE
          || bytes.size() != Ed25519Key.SIGNATURE_SIZE) {
        throw new IllegalArgumentException("a signature has 64 bytes and its key 32");
      }
    }

    public boolean signs(ByteString message) {
      return Ed25519Key.verifyAsGo(publicKey, message, bytes);
    }

    /** The redeem condition, whose hash is the input's address. */
    public ByteString rcd() {
      return FactoidAddress.rcd(publicKey);
    }
  }

  public FactoidTransaction {
    time = time.truncatedTo(ChronoUnit.MILLIS);
    inputs = List.copyOf(inputs);
    outputs = List.copyOf(outputs);
    creditOutputs = List.copyOf(creditOutputs);
    signatures = List.copyOf(signatures);
    if (signatures.size() != inputs.size()) {
      throw new IllegalArgumentException("a transaction has one signature for each input");
    }
  }

  /** A signed transaction whose one input, of {@code factoshis}, comes from {@code payer}. */
  public static FactoidTransaction signed(
      Instant time,
      FactoidKey payer,
      long factoshis,
      List<Transfer<FactoidAddress>> outputs,
      List<Transfer<CreditAddress>> creditOutputs) {
    List<Transfer<FactoidAddress>> inputs = List.of(new Transfer<>(payer.address(), factoshis));
    Signature signature = payer.sign(signedPart(time, inputs, outputs, creditOutputs));
    return new FactoidTransaction(time, inputs, outputs, creditOutputs, List.of(signature));
  }

  public static FactoidTransaction decode(ByteString bytes) {
    Decoder in = new Decoder("the transaction", bytes);
    in.expectVersion(VERSION);
    FactoidTransaction transaction = readAfterVersion(in);
    in.expectEnd();
    return transaction;
  }

  static FactoidTransaction readAfterVersion(Decoder in) {
    Instant time = in.millis();
    long inputs = in.unsigned(1);
    long outputs = in.unsigned(1);
    long creditOutputs = in.unsigned(1);
    return new FactoidTransaction(
        time,
        readTransfers(in, inputs, FactoidAddress::new),
        readTransfers(in, outputs, FactoidAddress::new),
        readTransfers(in, creditOutputs, key -> new CreditAddress(key.bytes())),
        Stream.generate(() -> readSignature(in)).limit(inputs).toList());
  }

  public ByteString encode() {
    Encoder out = new Encoder().put(signedPart());
    signatures.forEach(signature -> out.put(signature.rcd()).put(signature.bytes()));
    return out.finish();
  }

  public Hash txid() {
    return Hash.sha256(signedPart());
  }

  /** Whether every input is signed by the key of its address. */
  public boolean isSigned() {
    ByteString message = signedPart();
    return IntStream.range(0, inputs.size())
        .allMatch(
            i -> {
              Signature signature = signatures.get(i);
              return FactoidAddress.ofPublicKey(signature.publicKey())
                      .equals(inputs.get(i).address())
                  && signature.signs(message);
            });
  }

  /**
   * The inputs less all outputs; negative if the outputs are larger.
   *
   * @throws ArithmeticException if the amounts add up beyond 63 bits
   */
  public long fee() {
    return total(inputs) - Math.addExact(total(outputs), total(creditOutputs));
  }

  /** The least fee that a node accepts at {@code rate} factoshis a credit. */
  public long leastFee(long rate) {
    int kibibytes = Math.ceilDiv(encode().size(), 1024);
    int credits = kibibytes + 10 * (outputs.size() + creditOutputs.size()) + signatures.size();
    return Math.multiplyExact(rate, credits);
  }

  private ByteString signedPart() {
    return signedPart(time, inputs, outputs, creditOutputs);
  }

  private static ByteString signedPart(
      Instant time,
      List<Transfer<FactoidAddress>> inputs,
      List<Transfer<FactoidAddress>> outputs,
      List<Transfer<CreditAddress>> creditOutputs) {
    Encoder out = new Encoder().put(1, VERSION).putMillis(time);
    out.put(1, inputs.size()).put(1, outputs.size()).put(1, creditOutputs.size());
    inputs.forEach(t -> out.putVarInt(t.factoshis()).put(t.address().rcdHash()));
    outputs.forEach(t -> out.putVarInt(t.factoshis()).put(t.address().rcdHash()));
    creditOutputs.forEach(t -> out.putVarInt(t.factoshis()).put(t.address().publicKey()));
    return out.finish();
  }

  private static <A> List<Transfer<A>> readTransfers(
      Decoder in, long count, Function<Hash, A> address) {
    return Stream.generate(
            () -> {
              long factoshis = in.varInt();
              return new Transfer<>(address.apply(new Hash(in.digest())), factoshis);
            })
        .limit(count)
        .toList();
  }

  private static Signature readSignature(Decoder in) {
    in.require(in.unsigned(1) == FactoidAddress.RCD_TYPE, "has an RCD of an unknown type");
    return new Signature(in.bytes(Ed25519Key.PUBLIC_KEY_SIZE), in.bytes(Ed25519Key.SIGNATURE_SIZE));
  }

  private static long total(List<? extends Transfer<?>> transfers) {
    return transfers.stream().mapToLong(Transfer::factoshis).reduce(0, Math::addExact);
  }
}
