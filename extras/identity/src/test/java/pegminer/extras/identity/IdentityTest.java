package pegminer.extras.identity;

import static org.assertj.core.api.Assertions.assertThat;
import static pegminer.extras.support.Samples.utf8;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pegminer.devnet.Devnet;
import pegminer.extras.support.TestNetwork;
import pegminer.factom.Entry;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidKey;
import pegminer.factom.Hash;

class IdentityTest {
  private static final IdentitySecrets OURS = SampleIdentity.secrets();
  private static final AnchorKey ANCHOR = new AnchorKey(0, 0, utf8("a".repeat(20)));
  @RegisterExtension final TestNetwork network = new TestNetwork();
  private final IdentitySigner signer = signer(OURS.firstKey(), Duration.ZERO);

  @Test
  void saysWhatItLacksUntilItIsComplete() throws IOException {
    network.save(OURS.chains().getFirst());
    assertThat(resolved().keys()).hasSize(4).startsWith(OURS.firstKey().hash());
    assertThat(resolved().lacks()).contains("a registration", "a management chain");

    register();
    assertThat(resolved().lacks())
        .hasSize(3)
        .doesNotContain("a registration", "a management chain");

    FactoidAddress coinbase = FactoidKey.random().address();
    network.save(
        signer.signingKey(OURS.signingKey()),
        signer.anchorKey(ANCHOR),
        signer.matryoshkaHash(Hash.sha256(utf8("m"))),
        signer.efficiency(4952),
        signer.coinbaseAddress(coinbase));
    Identity identity = resolved();
    assertThat(identity.lacks()).isEmpty();
    assertThat(identity.ignoredEntries()).isZero();
    assertThat(identity.server())
        .isEqualTo(
            new ServerSettings(
                Optional.of(OURS.signingKey()),
                List.of(ANCHOR),
                Optional.of(Hash.sha256(utf8("m"))),
                4952,
                Optional.of(coinbase)));
  }

  @Test
  void ignoresWhatItsFirstKeyHasNotSignedForThatChain() throws IOException {
    register();
    Entry sound = signer.efficiency(1);
    List<ByteString> altered = new ArrayList<>(sound.extIds());
    altered.set(3, ByteString.decodeHex("0002"));
    network.save(
        signer.efficiency(500),
        signer(IdentityKey.random(1), Duration.ZERO).efficiency(3),
        new IdentitySigner(Hash.ZERO, OURS.managementChainId(), OURS.firstKey(), TestNetwork.START)
            .efficiency(4),
        new Entry(sound.chainId(), altered, ByteString.EMPTY),
        new Entry(OURS.chainId(), sound.extIds(), ByteString.EMPTY),
        new Entry(sound.chainId(), List.of(), utf8("junk")));
    assertThat(resolved().server().efficiency()).isEqualTo(500);
    assertThat(resolved().ignoredEntries()).isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource({"-PT12H1S, 10000", "-PT12H, 7", "PT12H, 7", "PT12H1S, 10000"})
  void aMessageCountsWithinTwelveHoursOfItsBlock(Duration offset, int efficiency)
      throws IOException {
    register();
    network.save(signer(OURS.firstKey(), offset).efficiency(7));
    assertThat(resolved().server().efficiency()).isEqualTo(efficiency);
  }

  @Test
  void theLaterEntryWinsThoughItWasSignedEarlier() throws IOException {
    register();
    network.save(signer.efficiency(1), signer(OURS.firstKey(), Duration.ofHours(-1)).efficiency(2));
    assertThat(resolved().server().efficiency()).isEqualTo(2);
  }

  @Test
  void anotherKindOfChainIsNoIdentity() throws IOException {
    assertThat(Identity.resolve(network.node, Devnet.NETWORK.recordChain())).isEmpty();
    assertThat(Identity.resolve(network.node, OURS.chainId())).isEmpty();
  }

  private void register() throws IOException {
    network.add(
        OURS.chains().stream().skip(network.node.hasChain(OURS.chainId()) ? 1 : 0).toList());
    network.save(
        IdentitySigner.REGISTRATION_CHAIN, signer.registration(), signer.managementRegistration());
  }

  private Identity resolved() throws IOException {
    return Identity.resolve(network.node, OURS.chainId()).orElseThrow();
  }

  private static IdentitySigner signer(IdentityKey key, Duration offset) {
    return new IdentitySigner(
        OURS.chainId(), OURS.managementChainId(), key, TestNetwork.START.plus(offset));
  }
}
