package io.tacit.remote;

import io.tacit.agents.AgentHost;
import io.tacit.agents.Fleet;
import io.tacit.agents.Share;
import io.tacit.dispatch.Owners;
import io.tacit.dispatch.Portfolio;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** An owner's side of one attempt at an interval: it answers the operator's orders, on a thread of its own. */
final class OwnerSession implements Runnable {
    /** Beyond the time limit, in case the operator has gone without a word. */
    private static final double GRACE_SECONDS = 60;

    private final String owner;
    private final Portfolio portfolio;
    private final long mark;
    private final OwnerAgent.Listener listener;
    private final BooleanSupplier stop;
    private final long startedNanos = System.nanoTime();
    private volatile double timeLimitSeconds = GRACE_SECONDS;
    private volatile boolean over;

    final Exchange exchange;

    /** {@code mark} tells this process from any other. */
    OwnerSession(
            Transport transport,
            Address address,
            Portfolio portfolio,
            long mark,
            OwnerAgent.Listener listener,
            BooleanSupplier closed) {
        owner = address.to();
        this.portfolio = portfolio;
        this.mark = mark;
        this.listener = listener;
        stop = () ->
                closed.getAsBoolean() || (System.nanoTime() - startedNanos) / 1e9 > timeLimitSeconds + GRACE_SECONDS;
        exchange = new Exchange(transport, owner, address.session(), Timeouts.ofOwner(GRACE_SECONDS), stop);
        exchange.admit(List.of(Address.OPERATOR), Timeouts.ofOwner(GRACE_SECONDS));
    }

    boolean over() {
        return over;
    }

    @Override
    public void run() {
        try {
            SessionRequest request = exchange.awaitOrder(in -> {
                FrameReader.require(Command.read(in) == Command.OPEN, "an order before the request");
                return SessionRequest.read(in, owner);
            });
            portfolio
                    .objection(request.seats())
                    .ifPresentOrElse(objection -> giveUp(owner, objection), () -> attend(request));
        } catch (CancellationException ended) {
            listener.note("An interval ended with no new setpoints.");
        } catch (Owners.Absence absence) {
            absence.reasons().forEach(this::giveUp);
        } catch (RuntimeException failure) {
            // What went wrong may quote a cost, so it stays here.
            listener.note("An interval failed: " + failure);
            giveUp(owner, "failed while solving");
        } finally {
            over = true;
        }
    }

    private void giveUp(String party, String reason) {
        listener.note("Left an interval: " + (party.equals(Address.OPERATOR) ? "the operator" : "owner " + party) + " "
                + reason + ".");
        exchange.giveUp(party, reason);
    }

    private void attend(SessionRequest request) {
        timeLimitSeconds = request.timeLimitSeconds();
        exchange.admit(request.neighbourhood().parties(), Timeouts.ofOwner(request.timeLimitSeconds()));
        CommandHandler handler = new CommandHandler(request);
        answer(handler::accept);
        while (!handler.done) {
            answer(exchange.awaitOrder(handler::read));
        }
    }

    private void answer(Consumer<FrameWriter> work) {
        FrameWriter answer = new FrameWriter();
        work.accept(answer);
        exchange.send(Address.OPERATOR, answer.toBytes());
    }

    /** Turns each order into the work that it asks for, which is done only once the whole order has passed the door. */
    private final class CommandHandler {
        private final SessionRequest request;
        private final RoundLinks links;
        private final AgentHost host;
        private final FleetCodec codec;
        private boolean done;

        CommandHandler(SessionRequest request) {
            this.request = request;
            Share share = request.share();
            links = new RoundLinks(exchange, request.neighbourhood());
            host = new AgentHost(
                    request.neighbourhood().graph(),
                    share.numbers(),
                    request.agents().stream().map(portfolio::agent).toList(),
                    request.quantityCount(),
                    links,
                    stop,
                    1);
            codec = new FleetCodec(share.size(), request.quantityCount());
        }

        void accept(FrameWriter out) {
            out.whole(mark);
            for (Owners.Seat seat : request.seats()) {
                Map<String, Double> differences = portfolio.differences(seat);
                differences.forEach((column, stated) -> listener.note(Portfolio.describe(seat, column, stated)));
                UnitCodec.writeFigures(out, differences);
            }
        }

        Consumer<FrameWriter> read(FrameReader in) {
            return switch (Command.read(in)) {
                case OPEN -> throw new FrameReader.Malformed("a second request");
                case INTRODUCE -> out -> codec.write(out, host.introduce());
                case RUN_EPOCH -> runEpoch(codec.readOrder(in));
                case RESPOND -> respond(codec.readProbe(in));
                case ADOPT -> adopt(codec.readAdoption(in));
                case MARGIN -> margin(in.number(), UnitCodec.readPositions(in, request));
                case ACCOUNT -> account(UnitCodec.readPositions(in, request));
                case SETPOINTS ->
                    confirm(request.seats().stream()
                            .map(seat -> UnitCodec.readSetpoint(in, seat))
                            .toList());
            };
        }

        private Consumer<FrameWriter> runEpoch(Fleet.EpochOrder order) {
            return out -> {
                codec.remember(order);
                codec.write(out, links.run(host, order), order.rounds());
                UnitCodec.write(out, exchange.wire());
            };
        }

        private Consumer<FrameWriter> respond(Fleet.Probe probe) {
            return out -> codec.write(out, host.respond(probe));
        }

        private Consumer<FrameWriter> adopt(Fleet.Adoption adoption) {
            return out -> codec.write(out, host.adopt(adoption));
        }

        private Consumer<FrameWriter> margin(double ceiling, Map<Owners.Seat, Owners.Position> positions) {
            return out -> out.number(portfolio.leastMargin(positions, ceiling));
        }

        private Consumer<FrameWriter> account(Map<Owners.Seat, Owners.Position> positions) {
            return out -> UnitCodec.write(out, portfolio.account(positions));
        }

        private Consumer<FrameWriter> confirm(List<Notice.Setpoint> setpoints) {
            return out -> {
                listener.setpoints(
                        new Notice(request.live(), request.interval(), request.start(), request.minutes(), setpoints));
                UnitCodec.write(out, exchange.wire());
                done = true;
            };
        }
    }
}
