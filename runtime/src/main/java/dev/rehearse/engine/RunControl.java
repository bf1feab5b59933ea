package dev.rehearse.engine;

import dev.rehearse.plan.Step;
import dev.rehearse.system.Deadline;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;

/** Steers one run from any thread: pause, step, stop, breakpoints and slow motion. */
public final class RunControl {
    private final AtomicBoolean stopped;
    private volatile long slowMotionMs;
    private volatile Predicate<Step> breakpoints = step -> false;
    private volatile Predicate<String> commandGate = command -> true;
    private boolean pausing;
    private int stepsAllowed;

    public RunControl() {
        this(new AtomicBoolean());
    }

    private RunControl(AtomicBoolean stopped) {
        this.stopped = stopped;
    }

    /** A control for work that belongs to no step of the run: it stops and asks as this one does, and never pauses. */
    RunControl withoutPauses() {
        RunControl plain = new RunControl(stopped);
        plain.commandGate = commandGate;
        return plain;
    }

    /** Ends the run within a moment, also in the middle of a wait. Its results so far are kept. */
    public void stop() {
        stopped.set(true);
    }

    public boolean isStopped() {
        return stopped.get();
    }

    /** Has the run wait before its next step. */
    public synchronized void pause() {
        pausing = true;
        stepsAllowed = 0;
    }

    public synchronized void resume() {
        pausing = false;
    }

    /** Lets one more step run, and pauses again. Called before the run, it pauses after the first step. */
    public synchronized void step() {
        pausing = true;
        stepsAllowed++;
    }

    /** The run pauses before each step for which this holds. It is asked on the run's thread. */
    public void setBreakpoints(Predicate<Step> isBreakpoint) {
        breakpoints = isBreakpoint;
    }

    /** A pause before each step. */
    public void setSlowMotion(long millis) {
        slowMotionMs = millis;
    }

    /** Asked on the run's thread before each shell, code, custom or server command, with its text. It may block. */
    public void confirmCommandsWith(Predicate<String> mayRun) {
        commandGate = mayRun;
    }

    public boolean mayRun(String command) {
        return commandGate.test(command);
    }

    /** Returns when the step may run, or the run is stopped. */
    void awaitTurn(Step step, Runnable onPause, Runnable idle) {
        boolean atBreakpoint = breakpoints.test(step);
        synchronized (this) {
            pausing |= atBreakpoint;
        }
        if (!takeTurn()) {
            onPause.run();
            while (!takeTurn()) {
                idle.run();
            }
        } else if (slowMotionMs > 0) {
            new Deadline(slowMotionMs).await(this::isStopped, millis -> idle.run());
        }
    }

    private synchronized boolean takeTurn() {
        if (pausing && stepsAllowed > 0) {
            stepsAllowed--;
            return true;
        }
        return !pausing || isStopped();
    }
}
