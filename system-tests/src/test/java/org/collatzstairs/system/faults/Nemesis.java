package org.collatzstairs.system.faults;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.collatzstairs.system.faults.Node.Role;

/**
 * Deals a round's faults in volleys. Those of a volley overlap, each on another machine, so that
 * they share the time-outs of their recovery. Kinds, victims and lengths follow from the seed.
 */
final class Nemesis {
  private static final int SMALLEST_VOLLEY = 4;
  private static final int LARGEST_VOLLEY = 8;

  private final Testbed bed;
  private final Random random;
  private final List<Fault> deck = new ArrayList<>();
  private final List<Fault> struck = new ArrayList<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private int volleys;

  /** It has each kind once, and more if that makes fewer than {@code count} faults. */
  Nemesis(Testbed bed, List<Fault> kinds, int count, Random random) {
    this.bed = bed;
    this.random = random;
    List<Fault> weighted =
        kinds.stream().flatMap(kind -> Collections.nCopies(kind.weight, kind).stream()).toList();
    deck.addAll(kinds);
    while (deck.size() < count) {
      deck.add(weighted.get(random.nextInt(weighted.size())));
    }
    Collections.shuffle(deck, random);
  }

  boolean hasMore() {
    return !deck.isEmpty();
  }

  List<Fault> struck() {
    return List.copyOf(struck);
  }

  List<Injection> nextVolley() {
    // Every fourth outlasts a member's session, and often its transaction too.
    boolean lasting = volleys++ % 4 == 1;
    int size = SMALLEST_VOLLEY + random.nextInt(LARGEST_VOLLEY - SMALLEST_VOLLEY + 1);
    List<Node> free = new ArrayList<>(machines());
    List<Injection> volley = new ArrayList<>();
    for (Iterator<Fault> cards = deck.iterator(); cards.hasNext() && volley.size() < size; ) {
      Fault fault = cards.next();
      List<Node> victims =
          free.stream()
              .filter(
                  node -> fault.canStrike(node) && node.equals(bed.spare) == (fault == Fault.JOIN))
              .toList();
      if (victims.isEmpty()) {
        continue;
      }
      Node victim = victims.get(random.nextInt(victims.size()));
      List<Node> reserved = reservedBy(fault, victim);
      if (free.containsAll(reserved)) {
        free.removeAll(reserved);
        cards.remove();
        Duration onset = Duration.ofMillis(random.nextInt(300));
        Duration length =
            Duration.ofMillis(lasting ? 9000 + random.nextInt(3000) : 300 + random.nextInt(2700));
        volley.add(new Injection(fault, victim, onset, length, random.nextBoolean()));
      }
    }
    return volley;
  }

  /** Returns when all are healed. One that did not strike goes back into the deck. */
  void play(List<Injection> volley) throws InterruptedException, ExecutionException {
    List<Future<Boolean>> outcomes =
        volley.stream().map(injection -> threads.submit(() -> injection.play(bed))).toList();
    for (int i = 0; i < volley.size(); i++) {
      (outcomes.get(i).get() ? struck : deck).add(volley.get(i).fault());
    }
    bed.requireAlive();
  }

  private List<Node> machines() {
    return Stream.concat(bed.nodes().stream(), Stream.of(bed.spare)).toList();
  }

  /** The machines that no other fault of the volley may strike. */
  private List<Node> reservedBy(Fault fault, Node victim) {
    return switch (fault) {
      case POWER_CUT_ALL -> machines();
      // The other verifier is to take its partitions.
      case FREEZE_UNTIL_EVICTED -> bed.nodes(Role.VERIFIER);
      // Three brokers with two replicas in sync promise to outlast the loss of one.
      default -> victim.role == Role.BROKER ? bed.nodes(Role.BROKER) : List.of(victim);
    };
  }
}
