package pegminer.miner.farm;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** Hands each message at once to every other channel that listens for it. */
final class FakeBroker {
  boolean away;
  private final List<Subscription> subscriptions = new ArrayList<>();
  private final List<Runnable> onReconnect = new ArrayList<>();

  private record Subscription(Channel owner, String pattern, BiConsumer<String, byte[]> handler) {}

  Channel connect() {
    return new Channel() {
      @Override
      public void publish(String subject, byte[] message) {
        List.copyOf(subscriptions).stream()
            .filter(
                other -> !away && !other.owner().equals(this) && subject.matches(other.pattern()))
            .forEach(other -> other.handler().accept(subject, message));
      }

      @Override
      public void subscribe(List<String> subjects, BiConsumer<String, byte[]> handler) {
        subjects.forEach(
            subject ->
                subscriptions.add(new Subscription(this, subject.replace("*", "[^.]+"), handler)));
      }

      @Override
      public void onReconnect(Runnable action) {
        onReconnect.add(action);
      }
    };
  }

  void comeBack() {
    away = false;
    onReconnect.forEach(Runnable::run);
  }
}
