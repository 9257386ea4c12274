package pegminer.app.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnvironmentProxiesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      http://a.test/          | http_proxy=p:1 https_proxy=q:2              | HTTP p:1
      https://a_b.test/       | http_proxy=p:1 HTTPS_PROXY=http://u:w@q:2/  | HTTP q:2
      https://a.test/         | http_proxy=p:1                              | DIRECT
      https://a.test/         | all_proxy=socks5h://p                       | SOCKS p:1080
      http://a.test/          | http_proxy=ftp://p:1                        | DIRECT
      http://localhost:8088/  | http_proxy=p:1                              | DIRECT
      http://127.0.0.2/       | http_proxy=p:1                              | DIRECT
      http://[::1]/           | http_proxy=p:1                              | DIRECT
      http://x.a.test/        | http_proxy=p:1 no_proxy=b,.a.test           | DIRECT
      http://xa.test/         | http_proxy=p:1 no_proxy=a.test              | HTTP p:1
      http://a.test./         | http_proxy=p:1                              | HTTP p:1
          http://a.test./         | http_proxy=p:1 no_proxy=,b                  | HTTP p:1
          http://a.test./         | http_proxy=p:1 no_proxy=a.test              | DIRECT
          http://x.a.test/        | http_proxy=p:1 no_proxy=a.test.             | DIRECT
          http://localhost./      | http_proxy=p:1                              | DIRECT
          http://a.test:8088/     | http_proxy=p:1 NO_PROXY=A.test:8088         | DIRECT
      http://a.test:8089/     | http_proxy=p:1 no_proxy=a.test:8088         | HTTP p:1
      http://a.test/          | http_proxy=p:1 no_proxy=*                   | DIRECT
      http://192.0.2.9/       | http_proxy=p:1 no_proxy=192.0.2.0/28        | DIRECT
      http://192.0.2.19/      | http_proxy=p:1 no_proxy=192.0.2.0/28        | HTTP p:1
      http://[2001:db8::1]/   | http_proxy=p:1 no_proxy=2001:db8::/32       | DIRECT
      socket://a.test:4222    | all_proxy=socks5://p:1                      | DIRECT
      """)
  void choosesAsCurlDoes(URI url, String variables, String expected) {
    Map<String, String> environment =
        Stream.of(variables.split(" "))
            .map(pair -> pair.split("=", 2))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    Proxy proxy =
        new EnvironmentProxies(environment, ProxySelector.of(null)).select(url).getFirst();
    assertThat(
            proxy.type()
                + (proxy.address() instanceof InetSocketAddress at
                    ? " " + at.getHostString() + ":" + at.getPort()
                    : ""))
        .isEqualTo(expected);
  }
}
