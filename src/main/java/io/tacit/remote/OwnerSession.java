package io.tacit.remote;

import io.tacit.agents.AgentHost;
import io.tacit.agents.Fleet;
import io.tacit.agents.Graph;
import io.tacit.dispatch.Owners;
import io.tacit.dispatch.Portfolio;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** An owner's side of one attempt at a window: it answers the operator's orders, on a thread of its own. */
final class OwnerSession implements Runnable {
    private static final double LEAST_LIMIT_SECONDS = 60;

    /** After so many time limits the operator is taken to have gone. A diagnosis and a best effort may each take one more. */
    private static final int LIMITS_WAITED = 4;

    private final String owner;
    private final Portfolio portfolio;
    private final long mark;
    private final OwnerAgent.Listener listener;
    private final BooleanSupplier stop;
    private final long startedNanos = System.nanoTime();
    private volatile double timeLimitSeconds = LEAST_LIMIT_SECONDS;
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
                closed.getAsBoolean() || (System.nanoTime() - startedNanos) / 1e9 > LIMITS_WAITED * timeLimitSeconds;
        exchange = new Exchange(transport, owner, address.session(), Timeouts.ofOwner(LEAST_LIMIT_SECONDS), stop);
        exchange.admit(List.of(Address.OPERATOR), Timeouts.ofOwner(LEAST_LIMIT_SECONDS));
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
            if (!exchange.replaced()) {
                listener.note("An attempt at an interval ended with no new setpoints.");
            }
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
        timeLimitSeconds = Math.max(request.timeLimitSeconds(), LEAST_LIMIT_SECONDS);
        exchange.admit(request.others(), Timeouts.ofOwner(request.timeLimitSeconds()));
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
        private final EpochCodec epochs;
        private final PositionCodec positions;
        private final Map<String, double[]> ownMultipliers = new HashMap<>();
        private boolean done;

        CommandHandler(SessionRequest request) {
            this.request = request;
            links = new RoundLinks(exchange);
            // Each epoch brings its own edges.
            host = new AgentHost(
                    new Graph(request.agentCount(), List.of()),
                    request.share().numbers(),
                    request.agents().stream().map(portfolio::agent).toList(),
                    request.quantityCount(),
                    request.stages(),
                    links,
                    stop,
                    1);
            codec = new FleetCodec(request);
            epochs = new EpochCodec(request);
            positions = new PositionCodec(request);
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
                case INTRODUCE -> this::introduce;
                case ANNOUNCE -> announce(codec.readAnnouncement(in));
                case RUN_EPOCH -> runEpoch(epochs.readPart(in));
                case RESPOND -> respond(codec.readProbe(in));
                case ADOPT -> adopt(codec.readAdoption(in));
                case PLANS -> out -> UnitCodec.writePlans(out, host.plans());
                case MARGIN -> margin(in.countUpTo(request.stages() - 1), in.number(), positions.read(in));
                case ACCOUNT -> account(positions.read(in));
                case SETPOINTS -> confirm(in.list(interval -> NoticeCodec.read(interval, request)));
            };
        }

        private void introduce(FrameWriter out) {
            Fleet.Introduction introduction = host.introduce();
            codec.write(out, introduction);
            codec.heard(introduction.quantities());
        }

        private Consumer<FrameWriter> announce(Fleet.Announcement announcement) {
            return out -> codec.write(out, host.announce(announcement), announcement);
        }

        private Consumer<FrameWriter> runEpoch(EpochCodec.Part part) {
            return out -> {
                Fleet.EpochReport report = links.run(host, part.order(), part.neighbourhood());
                epochs.write(out, report, part);
                UnitCodec.write(out, exchange.wire());
                codec.heard(report.quantities());
            };
        }

        private Consumer<FrameWriter> respond(Fleet.Probe probe) {
            return out -> {
                Fleet.Responses responses = host.respond(probe);
                codec.write(out, responses);
                codec.heard(responses.quantities()[0]);
            };
        }

        private Consumer<FrameWriter> adopt(Fleet.Adoption adoption) {
            return out -> {
                Fleet.Adopted adopted = host.adopt(adoption);
                codec.write(out, adopted);
                codec.heard(adopted.next().quantities()[0]);
            };
        }

        private Consumer<FrameWriter> margin(int stage, double ceiling, PositionCodec.Positions given) {
            return out -> out.number(portfolio.leastMargin(stage, take(given), ownMultipliers, ceiling));
        }

        private Consumer<FrameWriter> account(PositionCodec.Positions given) {
            return out ->
                    UnitCodec.writeAccounts(out, portfolio.accounts(take(given), ownMultipliers), request.stages());
        }

        private Map<Owners.Seat, Owners.Position> take(PositionCodec.Positions given) {
            positions.remember(given);
            given.finalPrices()
                    .forEach((seat, prices) -> ownMultipliers.put(seat.id(), portfolio.ownMultipliers(seat, prices)));
            return given.bySeat();
        }

        private Consumer<FrameWriter> confirm(List<Notice> notices) {
            return out -> {
                notices.forEach(listener::setpoints);
                UnitCodec.write(out, exchange.wire());
                done = true;
            };
        }
    }
}
