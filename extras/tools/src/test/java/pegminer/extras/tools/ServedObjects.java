package pegminer.extras.tools;

import java.io.StringWriter;
import java.io.Writer;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.concurrent.CompletableFuture;
import tools.jackson.databind.json.JsonMapper;

/** A running {@code object serve}. */
final class ServedObjects implements AutoCloseable {
  final String url;
  private final HttpClient http = HttpClient.newHttpClient();
  private final Thread server;

  ServedObjects(ToolShell shell, String flags) {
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

  /** The status, a space, and the body. */
  String ask(String method, String route, String body, String... headers) throws Exception {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url + "/db/db" + route))
            .method(method, HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')));
    HttpResponse<String> response =
        http.send(
            (headers.length == 0 ? request : request.headers(headers)).build(),
            HttpResponse.BodyHandlers.ofString());
    return response.statusCode() + " " + response.body();
  }

  @Override
  public void close() {
    server.interrupt();
    try {
      server.join();
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
    }
    http.close();
  }
}
