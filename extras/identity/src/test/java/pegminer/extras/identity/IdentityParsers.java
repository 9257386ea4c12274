package pegminer.extras.identity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static pegminer.extras.support.Samples.unlessRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.HexFormat;
import java.util.stream.Stream;
import okio.ByteString;
import pegminer.extras.support.Transcript;
import pegminer.factom.Entry;
import pegminer.factom.fuzz.FuzzedParser;

/** What the fuzzer tries of identities. */
enum IdentityParsers implements FuzzedParser {
  ADMIN_BLOCK {
    @Override
    public void accept(byte[] input) throws IOException {
      unlessRefused(() -> AdminBlock.decode(ByteString.of(input)))
          .ifPresent(block -> assertThat(block.changes()).hasSizeLessThan(input.length / 32));
    }

    @Override
    public Stream<byte[]> seeds() throws IOException {
      return Transcript.results(Transcript.read("authorities"), "ablock-by-height").stream()
          .map(block -> HexFormat.of().parseHex(block.path("rawdata").asString()));
    }
  },

  IDENTITY_ENTRY {
    @Override
    public void accept(byte[] input) throws IOException {
      unlessRefused(() -> Entry.decode(ByteString.of(input)))
          .ifPresent(
              entry -> {
                ChainNames.keysIn(entry).ifPresent(keys -> assertThat(keys).hasSize(4));
                Declaration.read(entry)
                    .ifPresent(
                        found -> assertThat(entry.extIds()).contains(found.subject().bytes()));
              });
    }

    @Override
    public Stream<byte[]> seeds() throws IOException {
      return entries().map(entry -> entry.encode().toByteArray());
    }
  },

  IDENTITY_FILE {
    @Override
    public void accept(byte[] input) throws IOException {
      String text = new String(input, UTF_8);
      unlessRefused(() -> IdentityKey.parse(text))
          .ifPresent(key -> assertThat(key.secret()).isEqualTo(text));
      unlessRefused(() -> IdentitySecrets.parse(text))
          .ifPresent(
              secrets ->
                  assertThat(IdentitySecrets.parse(secrets.reveal()).chains())
                      .isEqualTo(secrets.chains()));
    }

    @Override
    public Stream<byte[]> seeds() throws IOException {
      return Stream.of(
          Files.readAllBytes(SampleIdentity.FILE),
          SampleIdentity.secrets().firstKey().secret().getBytes(UTF_8));
    }
  };

  private static Stream<Entry> entries() {
    IdentitySecrets ours = SampleIdentity.secrets();
    IdentitySigner signer =
        new IdentitySigner(
            ours.chainId(), ours.managementChainId(), ours.firstKey(), Instant.EPOCH);
    return Stream.of(
        ours.chains().getFirst(),
        signer.registration(),
        signer.efficiency(1),
        signer.signingKey(ours.signingKey()));
  }
}
