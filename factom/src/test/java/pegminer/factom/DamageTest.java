package pegminer.factom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import pegminer.factom.FactoidTransaction.Transfer;

/** Damaged bytes are refused or recognised, wherever the damage is. */
class DamageTest {
  private static final Instant TIME = Instant.ofEpochSecond(1_600_000_000);
  private static final CreditKey PAYER =
      CreditKey.parse("Es4CWrxFnywwQdufSRnhS12xBFi34AojnLzrBqkncmq8vnvLTm3A");
  private static final Entry ENTRY =
      Entry.first(List.of(ByteString.encodeUtf8("name")), ByteString.encodeUtf8("content"));

  @Test
  void entries() {
    assertNoDamagePasses(ENTRY.encode(), bytes -> Entry.decode(bytes).hash().equals(ENTRY.hash()));
  }

  @Test
  void commits() {
    assertNoDamagePasses(
        Commit.ofEntry(ENTRY, PAYER, TIME).encode(), b -> Commit.decode(b) != null);
    assertNoDamagePasses(
        Commit.ofChain(ENTRY, PAYER, TIME).encode(), b -> Commit.decode(b) != null);
  }

  @Test
  void transactions() {
    FactoidKey key = FactoidKey.parse("Fs3E9gV6DXsYzf7Fqx1fVBQPQXV695eP3k5XbmHEZVRLkMdD9qCK");
    FactoidTransaction purchase =
        FactoidTransaction.signed(
            TIME, key, 20_000, List.of(), List.of(new Transfer<>(PAYER.address(), 8_000)));
    assertNoDamagePasses(purchase.encode(), bytes -> FactoidTransaction.decode(bytes).isSigned());
  }

  @Test
  void blocks() {
    EntryBlock entries =
        new EntryBlock(
            ENTRY.chainId(),
            Hash.ZERO,
            Hash.ZERO,
            0,
            7,
            List.of(new EntryBlock.Item(ENTRY.hash(), 3)));
    assertNoDamagePasses(
        entries.encode(), b -> EntryBlock.decode(b).keyMr().equals(entries.keyMr()));
    DirectoryBlock directory =
        new DirectoryBlock(
            1,
            Hash.ZERO,
            Hash.ZERO,
            TIME,
            7,
            List.of(new DirectoryBlock.Item(ENTRY.chainId(), entries.keyMr())));
    assertNoDamagePasses(
        directory.encode(), b -> DirectoryBlock.decode(b).keyMr().equals(directory.keyMr()));
  }

  @Test
  void aSecretGivenAsAnAddressIsNamedAndNotRepeated() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FactoidAddress.parse(PAYER.secret()))
        .withMessageContaining("it is a secret entry credit key")
        .withMessageNotContaining(PAYER.secret().substring(0, 6));
  }

  private static void assertNoDamagePasses(ByteString sound, Predicate<ByteString> passes) {
    assertThat(passes.test(sound)).isTrue();
    for (int i = 0; i < sound.size(); i++) {
      assertFails(sound.substring(0, i), passes);
      for (int mask : new int[] {0x01, 0x80}) {
        byte[] flipped = sound.toByteArray();
        flipped[i] ^= (byte) mask;
        assertFails(ByteString.of(flipped), passes);
      }
    }
  }

  private static void assertFails(ByteString damaged, Predicate<ByteString> passes) {
    Throwable refusal = catchThrowable(() -> assertThat(passes.test(damaged)).isFalse());
    if (refusal != null) {
      assertThat(refusal).as(damaged.hex()).isInstanceOf(IllegalArgumentException.class);
    }
  }
}
