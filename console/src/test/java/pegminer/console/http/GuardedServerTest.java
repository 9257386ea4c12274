package pegminer.console.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GuardedServerTest {
  private GuardedServer server;

  @BeforeEach
  void start() throws IOException {
    server =
        new GuardedServer(
            InetSocketAddress.createUnresolved("127.0.0.1", 0),
            new AccessControl(List.of("rig1.example"), Optional.of("hush")),
            exchange -> GuardedServer.withBody(exchange, _ -> Reply.text(200, "page")));
    server.start();
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @ParameterizedTest
  @CsvSource({
    "localhost:1, Bearer hush, 200",
    "127.0.0.1, Basic eDpodXNo, 200",
    "[::1]:80, bearer hush, 200",
    "RIG1.example, Bearer hush, 200",
    "localhost, Bearer hus, 401",
    "localhost, Basic !, 401",
    "localhost, hush, 401",
    "evil.example, Bearer hush, 403",
    "127.0.0.1.evil.example, Bearer hush, 403",
    "localhost.evil.example:1, Bearer hush, 403"
  })
  void checksTheHostAndTheToken(String host, String authorization, int status) throws IOException {
    assertThat(
            exchange("GET / HTTP/1.1\r\nHost: " + host + "\r\nAuthorization: " + authorization, ""))
        .startsWith("HTTP/1.1 " + status);
  }

  @ParameterizedTest
  @CsvSource({"65536, 200", "65537, 413"})
  void takesOnlySmallBodies(int size, int status) throws IOException {
    String head =
        "POST / HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer hush\r\nContent-Length: ";
    assertThat(exchange(head + size, "x".repeat(size))).startsWith("HTTP/1.1 " + status);
  }

  private String exchange(String head, String body) throws IOException {
    try (Socket socket =
        new Socket(InetAddress.ofLiteral("127.0.0.1"), URI.create(server.url()).getPort())) {
      socket
          .getOutputStream()
          .write((head + "\r\nConnection: close\r\n\r\n" + body).getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }
}
