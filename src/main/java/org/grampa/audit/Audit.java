package org.grampa.audit;

import java.util.ArrayList;
import java.util.List;
import org.grampa.checkpoint.CheckpointFolder;
import org.grampa.engine.Checkpoints;
import org.grampa.engine.Job;
import org.grampa.engine.Progress;
import org.grampa.engine.Snapshot;
import org.grampa.graph.Hashing;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.match.model.Hints;
import org.grampa.pipeline.JobFingerprint;
import org.jspecify.annotations.Nullable;

/** Runs an audit, for the {@code audit} command and for the library alike. */
public final class Audit {
  private final Job job;
  private final Target target;
  private final Checkpoints checkpoints;
  private final int attacks;
  private int done;

  private Audit(Job job, Target target, Checkpoints checkpoints, int attacks) {
    this.job = job;
    this.target = target;
    this.checkpoints = checkpoints;
    this.attacks = attacks;
  }

  /**
   * The strongest attacker gives the risks, and is tried several times. Each other one gives a
   * point of a curve, and is tried once. The outcome lives on the job's engine, and ends with it.
   */
  public static AuditOutcome run(Job job, AuditPlan plan, @Nullable CheckpointFolder folder) {
    Target target = Target.read(job, plan);
    List<Attacker> attackers =
        Attacker.grid(plan.keeps(), plan.overlaps(), plan.known(), target.vertices());
    attackers.forEach(attacker -> attacker.check(target.vertices()));
    Checkpoints checkpoints =
        folder == null ? Checkpoints.NONE : folder.open(fingerprint(job, target), job.progress());
    int weaker = attackers.size() - 1;
    Audit audit = new Audit(job, target, checkpoints, weaker + plan.trialsOfStrongest());
    job.stage("attack");
    List<Trials> all = new ArrayList<>();
    for (Attacker attacker : attackers) {
      all.add(audit.simulate(attacker, all.size() < weaker ? 1 : plan.trialsOfStrongest()));
    }
    job.stage("risk");
    int[] degrees = target.graph().graph().collectDegrees();
    Risk risk = Risk.of(all.get(weaker), target.groups(), target.truth(), degrees);
    return new AuditOutcome(job, plan.graph(), target, all, risk);
  }

  /** The attackers are left out, so that a longer list can use the trials of a shorter one. */
  private static long fingerprint(Job job, Target target) {
    BlockMatching truth = BlockMatching.of(target.graph().graph(), target.truth());
    Hints known = new Hints(truth, null, target.attributes(), null, null);
    return JobFingerprint.of(job, target.graph(), target.release(), known, "audit");
  }

  private Trials simulate(Attacker attacker, int count) {
    Trials trials = new Trials(attacker, target.vertices());
    for (int trial = 0; trial < count; trial++, done++) {
      long seed = Hashing.mix(job.seed(), trial);
      long key =
          Hashing.mix(
              Hashing.mix(
                  Double.doubleToLongBits(attacker.keep()),
                  Double.doubleToLongBits(attacker.overlap())),
              Hashing.pack(attacker.known(), trial));
      String name = "attack-" + Long.toHexString(key);
      Snapshot fates = checkpoints.load(name).orElseGet(() -> attack(attacker, name, seed));
      trials.add(fates.get("fates", byte[].class));
    }
    return trials;
  }

  private Snapshot attack(Attacker attacker, String name, long seed) {
    String step = "attack %d of %d".formatted(done + 1, attacks);
    Progress inner = new Progress(line -> job.progress().advance((done + 0.5) / attacks, step));
    Job own = job.with(inner, seed).with(checkpoints.under(name + "-"));
    Snapshot fates = new Snapshot().with("fates", Attack.run(own, target, attacker));
    inner.warnings().stream()
        .filter(warning -> !job.progress().warnings().contains(warning))
        .forEach(job.progress()::warn);
    checkpoints.save(name, fates);
    return fates;
  }
}
