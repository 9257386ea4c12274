package pegminer.app.cli;

import java.io.IOException;
import java.net.URI;
import okhttp3.Headers;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The port of a {@code ledger} that a test has started. */
record LedgerPort(URI url) {
  private static final OkHttpClient HTTP = new OkHttpClient();

  record Answer(int status, String body) {}

  static LedgerPort of(Terminal.Running ledger) throws InterruptedException {
    return new LedgerPort(URI.create(ledger.await("api .*").substring("api".length()).strip()));
  }

  JsonNode call(String method, String params) throws IOException {
    return JsonMapper.shared()
        .readTree(
            post(
                    "/v1",
                    "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"%s\",\"params\":%s}"
                        .formatted(method, params))
                .body());
  }

  Answer post(String path, String body, String... headers) throws IOException {
    Request request =
        new Request.Builder()
            .url(url.resolve(path).toString())
            .headers(Headers.of(headers))
            .post(RequestBody.create(body, null))
            .build();
    try (Response response = HTTP.newCall(request).execute()) {
      return new Answer(response.code(), response.body().string());
    }
  }
}
