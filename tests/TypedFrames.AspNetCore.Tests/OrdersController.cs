using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Mvc;

namespace TypedFrames.AspNetCoreTests;

[ApiController, Route("mvc/[action]")]
public sealed class OrdersController(Till till) : ControllerBase
{
    [HttpPost]
    public Totals Totals(Frame<Order> orders) => till.Ring(orders);

    [HttpPost, RequestSizeLimit(SmallLimit)]
    public Totals Small(Frame<Order> orders) => till.Ring(orders);

    [HttpPost]
    public IActionResult Optional(Frame<Order>? orders) => Ok(orders?.RowCount ?? -1);

    [HttpPost]
    public Task<Frame<Order>> Echo([FromBody] Frame<Order> orders) => till.Ring(orders) is not null ? Task.FromResult(orders) : null;

    [HttpPost, ActionName("Ok")]
    public ActionResult<Frame<Order>> Wrapped(Frame<Order> orders) => Ok(orders);

    [HttpPost, ActionName("Created")]
    public IActionResult Create(Frame<Order> orders) => Created("/orders/1", orders);

    [HttpPost]
    public IActionResult Envelope(Envelope envelope) => Ok(envelope);

    [HttpPost, RequireAntiforgeryToken(required: false)]
    public IActionResult Open([FromForm] Frame<Order> orders) => Ok(orders.RowCount);

    [HttpPost, Produces("text/csv")]
    public ActionResult<Frame<Order>> OnlyCsv(Frame<Order> orders) => Ok(orders);
}
