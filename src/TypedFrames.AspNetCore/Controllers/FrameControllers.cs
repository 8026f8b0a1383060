using System.Reflection;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.Formatters;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using Microsoft.Extensions.DependencyInjection;
using TypedFrames.Foundation;

namespace TypedFrames.AspNetCore;

/// <summary>Lets a controller's action take and give frames. The body is read ahead of model binding, which would call every fault in a form a 400.</summary>
internal sealed class FrameControllers : IAsyncResourceFilter, IResultFilter, IOrderedFilter, IModelBinderProvider, IModelBinder
{
    // After [Consumes] and [Produces] have had their say.
    public int Order => 1000;

    public static void Configure(MvcOptions mvc)
    {
        var frames = new FrameControllers();
        mvc.Filters.Add(frames);
        mvc.ModelBinderProviders.Insert(0, frames);
        mvc.ModelMetadataDetailsProviders.Add(new BindingSourceMetadataProvider(typeof(Frame), BindingSource.Body));
        mvc.ModelMetadataDetailsProviders.Add(new SuppressChildValidationMetadataProvider(typeof(Frame)));
    }

    public static FrameParameter? ParameterOf(ActionDescriptor action) =>
        action.Parameters.OfType<ControllerParameterDescriptor>().Where(parameter => FrameType.IsFrame(parameter.ParameterType) && parameter.BindingInfo?.BindingSource != BindingSource.Services).ToArray() switch
        {
            [] => null,
            [var only] => new(
                only.BindingInfo?.BinderModelName ?? only.Name,
                FrameType.Require(only.ParameterType, $"{action.DisplayName}: the parameter '{only.Name}'"),
                only.ParameterInfo.HasDefaultValue || new NullabilityInfoContext().Create(only.ParameterInfo).ReadState == NullabilityState.Nullable),
            _ => throw new FrameException(ErrorCodes.Usage, $"{action.DisplayName}: it takes several frames, and a request has one body.", "Make them properties of one JSON object."),
        };

    /// <summary>The types that an action may give a frame in: those of its <c>[Produces]</c>, if that names any of ours.</summary>
    public static TableType[] Offered(IEnumerable<string> declared) =>
        declared.Select(type => MediaTypes.Find(type.Split(';')[0].Trim())).OfType<TableType>().ToArray() is [_, ..] named ? named : [.. MediaTypes.Available];

    public static TableType[] Offered(ActionDescriptor action) => Offered(action.EndpointMetadata.OfType<ProducesAttribute>().LastOrDefault()?.ContentTypes ?? []);

    public async Task OnResourceExecutionAsync(ResourceExecutingContext context, ResourceExecutionDelegate next)
    {
        (HttpContext http, ActionDescriptor action) = (context.HttpContext, context.ActionDescriptor);
        try
        {
            // A request that cannot be answered must have no effect.
            if (action is ControllerActionDescriptor { MethodInfo.ReturnType: var result } && FrameResponse.IsDeclaredBy(result) && FrameResponse.Negotiate(http, Offered(action)) is null)
            {
                throw Refusal.NotAcceptable(Offered(action));
            }

            if (ParameterOf(action) is { } parameter)
            {
                http.Features.Set(new Received(await http.RequestServices.GetRequiredService<FrameRequests>().ReadAsync(http, parameter).ConfigureAwait(false)));
            }
        }
        catch (Refusal refusal)
        {
            context.Result = new Answer(refusal);
            return;
        }

        await next().ConfigureAwait(false);
    }

    public IModelBinder? GetBinder(ModelBinderProviderContext context) =>
        FrameType.IsFrame(context.Metadata.ModelType) && context.BindingInfo.BindingSource != BindingSource.Services ? this : null;

    public Task BindModelAsync(ModelBindingContext bindingContext)
    {
        Received received = (bindingContext.IsTopLevelObject ? bindingContext.HttpContext.Features.Get<Received>() : null) ?? throw new FrameException(
            ErrorCodes.Usage, $"{bindingContext.ActionContext.ActionDescriptor.DisplayName}: the frame '{bindingContext.FieldName}' cannot be bound where it is.", "Make it a parameter of a controller's action.");
        bindingContext.Result = ModelBindingResult.Success(received.Frame);
        return Task.CompletedTask;
    }

    // The result stays, since Created and its like set a status and headers.
    public void OnResultExecuting(ResultExecutingContext context)
    {
        if (context.Result is ObjectResult { Value: Frame frame } result)
        {
            TableType[] offered = Offered(result.ContentTypes);
            if (FrameResponse.Negotiate(context.HttpContext, offered) is { } type)
            {
                (result.ContentTypes, result.Formatters) = ([type.Name], [new Answer(new FrameResponse(frame, type))]);
            }
            else
            {
                context.Result = new Answer(Refusal.NotAcceptable(offered));
            }
        }
    }

    public void OnResultExecuted(ResultExecutedContext context)
    {
    }

    private sealed record Received(Frame? Frame);

    private sealed class Answer(IResult result) : IActionResult, IOutputFormatter
    {
        public Task ExecuteResultAsync(ActionContext context) => result.ExecuteAsync(context.HttpContext);

        public bool CanWriteResult(OutputFormatterCanWriteContext context) => true;

        public Task WriteAsync(OutputFormatterWriteContext context) => result.ExecuteAsync(context.HttpContext);
    }
}
