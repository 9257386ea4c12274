package pegminer.app.monitoring;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import okio.ByteString;
import pegminer.console.http.Reply;
import tools.jackson.databind.node.ObjectNode;

/** The page at {@code /}, and the JSON that it draws itself from. */
final class Dashboard {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";

  private final Supplier<ObjectNode> status;

  Dashboard(Supplier<ObjectNode> status) {
    this.status = status;
  }

  void serveOn(WebServer server) {
    Map.of(
            "/",
            file("index.html", "text/html"),
            "/icon.svg",
            file("icon.svg", "image/svg+xml"),
            "/dashboard.css",
            file("dashboard.css", "text/css"),
            "/dashboard.js",
            file("dashboard.js", "text/javascript"),
            "/elements.js",
            file("elements.js", "text/javascript"),
            "/explorer.js",
            file("explorer.js", "text/javascript"),
            "/uplot.css",
            file(UPLOT + "uPlot.min.css", "text/css"),
            "/uplot.js",
            file(UPLOT + "uPlot.iife.min.js", "text/javascript"))
        .forEach((path, reply) -> server.get(path, () -> reply));
    server.get("/status.json", () -> Reply.json(status.get()));
  }

  private static Reply file(String resource, String type) {
    try (InputStream in =
        Objects.requireNonNull(Dashboard.class.getResourceAsStream(resource), resource)) {
      return new Reply(200, type + "; charset=utf-8", ByteString.of(in.readAllBytes()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
