using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using TypedFrames.AspNetCore;

namespace TypedFrames;

/// <summary>Lets endpoints take and give frames.</summary>
public static class FrameHostingExtensions
{
    /// <summary>Lets controllers take and give frames, and describes frames in OpenAPI documents. Minimal APIs also need <see cref="WithFrames"/>.</summary>
    /// <param name="services">The application's services.</param>
    /// <param name="options">For the endpoints that have none of their own.</param>
    public static IServiceCollection AddTypedFrames(this IServiceCollection services, FrameHttpOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(services);
        if (!services.Any(service => service.ServiceType == typeof(FrameRequests)))
        {
            services.AddSingleton<FrameRequests>().AddSingleton(new FrameHttpOptions()).AddSingleton<IStartupFilter, SentBody.Keeper>();
            services.ConfigureHttpJsonOptions(json => json.SerializerOptions.Converters.Add(new FrameJsonConverter()));
            services.Configure<JsonOptions>(json => json.JsonSerializerOptions.Converters.Add(new FrameJsonConverter()));
            services.Configure<MvcOptions>(FrameControllers.Configure);
            services.ConfigureAll<OpenApiOptions>(api => api.AddSchemaTransformer(FrameSchemas.DescribeAsync).AddOperationTransformer(FrameOperations.DescribeAsync));
        }

        return options is null ? services : services.Replace(ServiceDescriptor.Singleton(options));
    }

    /// <summary>Lets an endpoint, or each one of a group, take a validated <see cref="Frame{T}"/> in any format, and give a frame in the format that is asked for.</summary>
    /// <param name="endpoints">An endpoint, a group, or what <c>MapControllers</c> gives.</param>
    /// <param name="options">In the place of those of an outer group, or of the application.</param>
    public static TBuilder WithFrames<TBuilder>(this TBuilder endpoints, FrameHttpOptions? options = null)
        where TBuilder : IEndpointConventionBuilder
    {
        ArgumentNullException.ThrowIfNull(endpoints);
        endpoints.Add(endpoint => FrameEndpoints.Start(endpoint, options));
        endpoints.Finally(FrameEndpoints.Finish);
        return endpoints;
    }
}
