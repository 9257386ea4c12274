package pegminer.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import okio.ByteString;
import pegminer.miner.Tools;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A tab of headless Chromium, which can reach nothing but loopback. */
public final class Browser implements AutoCloseable {
  private final HttpClient http = HttpClient.newHttpClient();
  private final BlockingQueue<JsonNode> replies = new LinkedBlockingQueue<>();
  private final Process process;
  private final WebSocket tab;

  public Browser(Path scratch) throws IOException, InterruptedException {
    process =
        new ProcessBuilder(
                Tools.require("chromium"),
                "--headless",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-background-networking",
                "--disable-component-update",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--no-proxy-server",
                "--remote-debugging-port=0",
                "--user-data-dir=" + Files.createTempDirectory(scratch, "chromium"))
            .redirectErrorStream(true)
            .start();
    BufferedReader log = process.inputReader(UTF_8);
    String listening =
        log.lines().filter(line -> line.startsWith("DevTools listening")).findFirst().orElseThrow();
    Thread.startVirtualThread(() -> log.lines().forEach(_ -> {}));
    URI newTab =
        URI.create("http" + listening.substring(listening.indexOf("://"))).resolve("/json/new");
    String answer =
        http.send(
                HttpRequest.newBuilder(newTab).PUT(HttpRequest.BodyPublishers.noBody()).build(),
                HttpResponse.BodyHandlers.ofString())
            .body();
    tab =
        http.newWebSocketBuilder()
            .buildAsync(
                URI.create(
                    JsonMapper.shared().readTree(answer).get("webSocketDebuggerUrl").asString()),
                new Replies())
            .join();
  }

  /** The page's HTML once it has drawn the miner's status. */
  public static String render(URI page, Path scratch) throws IOException, InterruptedException {
    try (Browser browser = new Browser(scratch)) {
      browser.open(page, 1200);
      browser.await("document.querySelector('#verdict p')");
      return browser.evaluate("document.documentElement.outerHTML").asString();
    }
  }

  public void open(URI page, int width) throws InterruptedException {
    send(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    send("Page.navigate", Map.of("url", "about:blank"));
    send("Page.navigate", Map.of("url", page.toString()));
  }

  public JsonNode evaluate(String script) throws InterruptedException {
    return send("Runtime.evaluate", Map.of("expression", script, "returnByValue", true))
        .at("/result/result/value");
  }

  /** Until the script is true. */
  public void await(String script) throws InterruptedException {
    while (!evaluate("Boolean(" + script + ")").asBoolean(false)) {
      Thread.sleep(50);
    }
  }

  public void click(String selector) throws InterruptedException {
    await("document.querySelector('" + selector + "')");
    evaluate("document.querySelector('" + selector + "').click()");
  }

  /** A PNG of the whole page. */
  public byte[] screenshot() throws InterruptedException {
    return ByteString.decodeBase64(
            send("Page.captureScreenshot", Map.of("captureBeyondViewport", true))
                .at("/result/data")
                .asString())
        .toByteArray();
  }

  @Override
  public void close() {
    http.shutdownNow();
    List<ProcessHandle> all =
        Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
    all.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }

  private JsonNode send(String method, Map<String, ?> parameters) throws InterruptedException {
    tab.sendText(
            JsonMapper.shared()
                .writeValueAsString(Map.of("id", 1, "method", method, "params", parameters)),
            true)
        .join();
    return replies.take();
  }

  private final class Replies implements WebSocket.Listener {
    private final StringBuilder message = new StringBuilder();

    @Override
    public CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
      message.append(part);
      if (last) {
        Optional.of(JsonMapper.shared().readTree(message.toString()))
            .filter(json -> json.has("id"))
            .ifPresent(replies::add);
        message.setLength(0);
      }
      return WebSocket.Listener.super.onText(socket, part, last);
    }
  }
}
