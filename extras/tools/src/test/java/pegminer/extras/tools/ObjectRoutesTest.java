package pegminer.extras.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.io.Writer;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import pegminer.extras.support.Samples;
import pegminer.extras.support.TestNetwork;
import tools.jackson.databind.json.JsonMapper;

class ObjectRoutesTest {
  @RegisterExtension final TestNetwork network = new TestNetwork();
  private final ToolShell shell = new ToolShell(network);

  private final HttpClient http = HttpClient.newHttpClient();
  private Thread server;
  private String url;

  @AfterEach
  void stop() throws InterruptedException {
    server.interrupt();
    server.join();
    http.close();
  }

  @Test
  void writesStopAtTheAgreedCredits() throws Exception {
    serve("--pending --max-credits 24 --yes");
    assertThat(ask("POST", "/object/a%2Fb+c?rules=" + encoded("{'editfields':true}"), "{'n':1}"))
        .startsWith("200")
        .contains("\"credits\":23");
    assertThat(ask("PATCH", "/object/a%2Fb+c", "{'$set':{'m':1}}"))
        .startsWith("400")
        .contains("no new fields");
    assertThat(ask("PATCH", "/object/a%2Fb+c/", "{'$inc':{'n':1}}")).startsWith("200");
    assertThat(ask("PATCH", "/object/a%2Fb+c", "{'$inc':{'n':1}}")).startsWith("402");
    assertThat(network.spent()).isEqualTo(24);

    assertThat(shell.run("object get db a/b+c --pending").field("n")).isEqualTo("2");
    assertThat(ask("GET", "/object/a%2Fb+c", "")).isEqualTo("200 {\"n\":2}");
    assertThat(ask("GET", "/object?query=" + encoded("{'n': 2}"), "")).isEqualTo("200 {\"n\":2}");
    assertThat(ask("GET", "/objects?query=" + encoded("{'n': 2}"), ""))
        .isEqualTo("200 [{\"n\":2}]");
    assertThat(ask("GET", "/object?query=" + encoded("{'n': 3}"), "")).isEqualTo("200 ");
  }

  @Test
  void byDefaultItOnlyReadsAndOnlyOnLoopback() throws Exception {
    serve("--pending");
    assertThat(url).startsWith("http://127.0.0.1:");
    assertThat(ask("POST", "/object/x", "{}")).startsWith("403").contains("--max-credits");
    assertThat(ask("GET", "/object/x", "")).startsWith("404");
    assertThat(ask("DELETE", "/object/x", "")).startsWith("405");
    assertThat(ask("GET", "/objects", "")).startsWith("400");
    assertThat(ask("GET", "/objects?query=@" + encoded(Samples.IDENTITY_FILE.toString()), ""))
        .startsWith("400")
        .contains("must be JSON");
    assertThat(ask("POST", "/object/x", " ".repeat(70_000))).startsWith("413");
  }

  @Test
  void aWebPageOrACallerWithoutTheTokenCannotSpend() throws Exception {
    shell.environment.put("TOKEN", "s3cret");
    serve("--max-credits 100 --dry-run --token env:TOKEN");
    assertThat(ask("POST", "/object/x", "{}")).startsWith("401");
    assertThat(
            ask(
                "POST",
                "/object/x",
                "{}",
                "Authorization",
                "Bearer s3cret",
                "Origin",
                "http://page.example"))
        .startsWith("403");
    assertThat(ask("POST", "/object/x", "{}", "Authorization", "Bearer s3cret"))
        .startsWith("200")
        .contains("\"dry_run\":true");
    assertThat(network.spent()).isZero();
  }

  private void serve(String flags) {
    CompletableFuture<String> printed = new CompletableFuture<>();
    Writer out =
        new StringWriter() {
          @Override
          public void flush() {
            printed.complete(toString());
          }
        };
    server =
        Thread.ofPlatform()
            .start(
                () ->
                    printed.complete(
                        shell.run(out, "object serve --json --port 0 " + flags).err()));
    url = JsonMapper.shared().readTree(printed.join()).path("url").asString();
  }

  private String ask(String method, String route, String body, String... headers) throws Exception {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url + "/db/db" + route))
            .method(method, HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')));
    HttpResponse<String> response =
        http.send(
            (headers.length == 0 ? request : request.headers(headers)).build(),
            HttpResponse.BodyHandlers.ofString());
    return response.statusCode() + " " + response.body();
  }

  private static String encoded(String json) {
    return URLEncoder.encode(json.replace('\'', '"'), UTF_8);
  }
}
