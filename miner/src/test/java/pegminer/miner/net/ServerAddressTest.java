package pegminer.miner.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import mockwebserver3.MockWebServer;
import okhttp3.tls.HandshakeCertificates;
import okhttp3.tls.HeldCertificate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ServerAddressTest {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  @ParameterizedTest
  @CsvSource({
    "my_pool:80, my_pool:80, ''",
    "nats://Host, host:7, ''",
    "'tls://[::1]', '[::1]:7', ''",
    "'u:p%40:1@[2001:db8::1]:9/x', '[2001:db8::1]:9', p@:1"
  })
  void readsAnyHostAndPrintsNoLogin(String url, String shown, String password) {
    assertThat(ServerAddress.parse(url, 7, false))
        .hasToString(shown)
        .returns(password, ServerAddress::password);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a:0", "a:65536", "a b", "::1", "nats:///a"})
  void refusesWhatIsNoAddress(String url) {
    assertThatThrownBy(() -> ServerAddress.parse(url, 7, false))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void takesACertificateOnlyForItsOwnName() throws IOException {
    HeldCertificate held =
        new HeldCertificate.Builder().addSubjectAlternativeName("my_pool").build();
    HandshakeCertificates both =
        new HandshakeCertificates.Builder()
            .heldCertificate(held)
            .addTrustedCertificate(held.certificate())
            .build();
    try (MockWebServer server = new MockWebServer()) {
      server.useHttps(both.sslSocketFactory());
      server.start(InetAddress.ofLiteral("127.0.0.1"), 0);
      ServerAddress loopback = new ServerAddress("127.0.0.1", server.getPort());
      new ServerAddress("my_pool", server.getPort())
          .secure(loopback.connect(PATIENCE), both.sslContext(), PATIENCE)
          .close();
      assertThatThrownBy(
              () -> loopback.secure(loopback.connect(PATIENCE), both.sslContext(), PATIENCE))
          .hasMessageContaining("not for the name 127.0.0.1");
    }
  }
}
