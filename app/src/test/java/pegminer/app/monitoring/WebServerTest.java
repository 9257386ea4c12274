package pegminer.app.monitoring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pegminer.app.Browser;
import pegminer.app.text.JsonLines;
import pegminer.console.http.AccessControl;
import pegminer.console.http.Reply;
import tools.jackson.databind.node.ObjectNode;

class WebServerTest {
  private WebServer server;

  @BeforeEach
  void start() throws IOException {
    server = serve(Optional.of("hush"));
    server.get("/", () -> Reply.text(200, "page"));
    server.post("/v1", body -> Reply.text(200, Integer.toString(body.size())));
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @ParameterizedTest
  @CsvSource({
    "POST /v1, 65536, 200",
    "POST /v1, 65537, 413",
    "PUT /, 1, 405",
    "GET /v1, 0, 405",
    "GET /x, 0, 404"
  })
  void takesOnlyItsRoutesAndSmallBodies(String request, int size, int status) throws IOException {
    assertThat(
            exchange(
                request
                    + " HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer hush\r\nContent-Length: "
                    + size,
                "x".repeat(size)))
        .startsWith("HTTP/1.1 " + status)
        .doesNotContainIgnoringCase("access-control");
  }

  @Test
  void strangersTextStaysTextInABrowser(@TempDir Path scratch) throws Exception {
    String hostile = "<img src=x onerror=document.title='owned'>";
    ObjectNode status = JsonLines.object().put("title", hostile).put("phase", hostile);
    status.putArray("problems").addObject().put("what", hostile);
    status
        .putArray("winners")
        .addObject()
        .put("miner", hostile)
        .put("address", hostile)
        .put("record", "ab");
    Dashboard dashboard = new Dashboard(() -> status);
    try (WebServer open = serve(Optional.empty())) {
      dashboard.serveOn(open);
      String html = Browser.render(URI.create(open.url()), scratch);
      assertThat(html.split("&lt;img src=x", -1)).hasSize(5);
      assertThat(html).doesNotContain("<img").contains("<title>pegminer</title>");
    }
  }

  private static WebServer serve(Optional<String> token) throws IOException {
    WebServer server =
        new WebServer(
            InetSocketAddress.createUnresolved("127.0.0.1", 0),
            new AccessControl(List.of("rig1.example"), token));
    server.start();
    return server;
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
