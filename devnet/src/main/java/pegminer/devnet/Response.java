package pegminer.devnet;

/** An HTTP response. */
record Response(int status, String contentType, String body) {
  static final String TEXT = "text/plain; charset=utf-8";
  static final String JSON = "application/json";
}
