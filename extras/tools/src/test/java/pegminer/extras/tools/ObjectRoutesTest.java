package pegminer.extras.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URLEncoder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import pegminer.extras.identity.SampleIdentity;
import pegminer.extras.support.TestNetwork;

class ObjectRoutesTest {
  @RegisterExtension final TestNetwork network = new TestNetwork();
  private final ToolShell shell = new ToolShell(network);

  private ServedObjects server;

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void writesStopAtTheAgreedCredits() throws Exception {
    serve("--pending --max-credits 24 --yes");
    assertThat(
            server.ask(
                "POST", "/object/a%2Fb+c?rules=" + encoded("{'editfields':true}"), "{'n':1}"))
        .startsWith("200")
        .contains("\"credits\":23");
    assertThat(server.ask("PATCH", "/object/a%2Fb+c", "{'$set':{'m':1}}"))
        .startsWith("400")
        .contains("no new fields");
    assertThat(server.ask("PATCH", "/object/a%2Fb+c/", "{'$inc':{'n':1}}")).startsWith("200");
    assertThat(server.ask("PATCH", "/object/a%2Fb+c", "{'$inc':{'n':1}}")).startsWith("402");
    assertThat(network.spent()).isEqualTo(24);

    assertThat(shell.run("object get db a/b+c --pending").field("n")).isEqualTo("2");
    assertThat(server.ask("GET", "/object/a%2Fb+c", "")).isEqualTo("200 {\"n\":2}");
    assertThat(server.ask("GET", "/object?query=" + encoded("{'n': 2}"), ""))
        .isEqualTo("200 {\"n\":2}");
    assertThat(server.ask("GET", "/objects?query=" + encoded("{'n': 2}"), ""))
        .isEqualTo("200 [{\"n\":2}]");
    assertThat(server.ask("GET", "/object?query=" + encoded("{'n': 3}"), "")).isEqualTo("200 ");
  }

  @Test
  void byDefaultItOnlyReadsAndOnlyOnLoopback() throws Exception {
    serve("--pending");
    assertThat(server.url).startsWith("http://127.0.0.1:");
    assertThat(server.ask("POST", "/object/x", "{}")).startsWith("403").contains("--max-credits");
    assertThat(server.ask("GET", "/object/x", "")).startsWith("404");
    assertThat(server.ask("DELETE", "/object/x", "")).startsWith("405");
    assertThat(server.ask("GET", "/objects", "")).startsWith("400");
    assertThat(server.ask("GET", "/objects?query=@" + encoded(SampleIdentity.FILE.toString()), ""))
        .startsWith("400")
        .contains("must be JSON");
    assertThat(server.ask("POST", "/object/x", " ".repeat(70_000))).startsWith("413");
  }

  @Test
  void aWebPageOrACallerWithoutTheTokenCannotSpend() throws Exception {
    shell.environment.put("TOKEN", "s3cret");
    serve("--max-credits 100 --dry-run --token env:TOKEN");
    assertThat(server.ask("POST", "/object/x", "{}")).startsWith("401");
    assertThat(
            server.ask(
                "POST",
                "/object/x",
                "{}",
                "Authorization",
                "Bearer s3cret",
                "Origin",
                "http://page.example"))
        .startsWith("403");
    assertThat(server.ask("POST", "/object/x", "{}", "Authorization", "Bearer s3cret"))
        .startsWith("200")
        .contains("\"dry_run\":true");
    assertThat(network.spent()).isZero();
  }

  private void serve(String flags) {
    server = new ServedObjects(shell, flags);
  }

  private static String encoded(String json) {
    return URLEncoder.encode(json.replace('\'', '"'), UTF_8);
  }
}
