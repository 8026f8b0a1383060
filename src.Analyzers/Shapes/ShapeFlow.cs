using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.FlowAnalysis;
using State = System.Collections.Immutable.ImmutableDictionary<object, TypedFrames.Analyzers.Shapes.Known?>;

namespace TypedFrames.Analyzers.Shapes;

/// <summary>Follows what variables hold through one function's flow graph until nothing changes, and only then reports.</summary>
internal sealed class ShapeFlow(ControlFlowGraph graph, ISymbol owner, ShapeContext context, BodySurvey survey)
{
    private readonly State?[] entries = new State?[graph.Blocks.Length];
    private readonly SortedSet<int> waiting = [];
    private readonly Evaluator evaluator = new(owner, context, survey);

    /// <param name="initial">What the function's parameters, and the variables that it captures, are known to hold.</param>
    public void Run(State initial)
    {
        // With no way back, each block is reached after all that lead to it, so the first pass is the last.
        bool hasLoops = graph.Blocks.Any(block => block.Predecessors.Any(branch => branch.Source.Ordinal >= block.Ordinal));
        Reach(0, initial);
        context.IsReporting = evaluator.IsFinal = !hasLoops;
        while (waiting.Count > 0)
        {
            int next = waiting.Min;
            waiting.Remove(next);
            Visit(graph.Blocks[next]);
        }

        context.IsReporting = evaluator.IsFinal = true;
        foreach (BasicBlock block in hasLoops ? graph.Blocks.Where(block => entries[block.Ordinal] is not null) : [])
        {
            Visit(block);
        }

        State captured = initial.SetItems(evaluator.Settled);
        foreach ((IFlowAnonymousFunctionOperation lambda, State arguments) in evaluator.Lambdas.Where(found => survey.UsesTables(found.Lambda.Symbol)))
        {
            new ShapeFlow(graph.GetAnonymousFunctionControlFlowGraph(lambda, context.Cancellation), lambda.Symbol, context, survey).Run(Lasting(captured).SetItems(arguments));
        }

        foreach (IMethodSymbol function in graph.LocalFunctions.Where(survey.UsesTables))
        {
            new ShapeFlow(graph.GetLocalFunctionControlFlowGraph(function, context.Cancellation), function, context, survey).Run(Lasting(captured));
        }
    }

    // The graph has a && b as a choice between a and a & b. A variable gets no such favour, since in a loop it would grow for ever.
    private static Known? Merge(object key, Known? one, Known? other) => (key, one, other) switch
    {
        (CaptureId, Applied whole, _) when whole.Continues(other) => whole,
        (CaptureId, _, Applied whole) when whole.Continues(one) => whole,
        _ => Known.Either(one, other),
    };

    private State Lasting(State state) => state.RemoveRange(state.Keys.OfType<IParameterSymbol>().Where(parameter => !survey.IsSettled(parameter)));

    private void Visit(BasicBlock block)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        evaluator.State = entries[block.Ordinal]!;
        ReachHandlers(block);
        foreach (IOperation statement in block.BranchValue is { } last ? block.Operations.Add(last) : block.Operations)
        {
            State before = evaluator.State;
            Known? value = evaluator.Evaluate(statement);
            if (statement == block.BranchValue && block.ConditionalSuccessor is null && block.FallThroughSuccessor?.Semantics == ControlFlowBranchSemantics.Return)
            {
                evaluator.Give(owner, value, statement.Syntax);
            }

            if (evaluator.State != before)
            {
                ReachHandlers(block);
            }
        }

        foreach (ControlFlowBranch? branch in (ControlFlowBranch?[])[block.ConditionalSuccessor, block.FallThroughSuccessor])
        {
            if (branch?.Destination is { IsReachable: true } next)
            {
                Reach(next.Ordinal, evaluator.State.RemoveRange(branch.LeavingRegions.SelectMany(region => region.Locals.Concat(region.CaptureIds.Cast<object>()))));
            }
        }
    }

    /// <summary>The graph has no edges for exceptions, which may come at any point.</summary>
    private void ReachHandlers(BasicBlock block)
    {
        for (ControlFlowRegion region = block.EnclosingRegion; region != graph.Root; region = region.EnclosingRegion!)
        {
            foreach (ControlFlowRegion handler in region.Kind == ControlFlowRegionKind.Try ? region.EnclosingRegion!.NestedRegions.Skip(1) : [])
            {
                Reach(handler.FirstBlockOrdinal, evaluator.State);
            }
        }
    }

    private void Reach(int block, State state)
    {
        State? before = entries[block];
        State merged = before is null ? state : before.Keys.Union(state.Keys).Aggregate(before, (all, key) =>
            evaluator.Read(before, key) is var old && Merge(key, old, evaluator.Read(state, key)) is var both && both != old ? all.SetItem(key, both) : all);
        if (merged != before)
        {
            entries[block] = merged;
            waiting.Add(block);
        }
    }
}
