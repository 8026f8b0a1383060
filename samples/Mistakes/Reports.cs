using System.Data;
using TypedFrames;

namespace Mistakes;

internal static class Reports
{
    public static Frame ByCountry(Frame<Order> orders, Frame<Customer> customers, bool paidOnly)
    {
        Frame joined = orders.Join(customers, "customer_id");
        if (paidOnly)
        {
            joined = joined.Where(Expr.Col("status") == 1); // TF0102: 'status' (string), which does not go with the number 1
        }

        joined.Drop("order_id"); // TF0106: The result of 'Drop' is thrown away
        return joined.GroupBy("country").Aggregate(Expr.Col("amount").Sum()).OrderBy("amount"); // TF0101: The columns are 'country', 'amount_sum'.
    }

    public static Frame<Order> Tidy(Frame<Order> orders) => orders
        .Where(order => order.Status.Normalize() == "Paid") // TF0104: 'order.Status.Normalize()' cannot run on columns
        .Rename("amount", "total")
        .As<Order>(); // TF0103: 'amount' is missing

    public static Frame Changes(Frame<Order> old, Frame<Order> now) =>
        old.Join(now.Select("order_id", "status"), "order_id"); // TF0105: two columns called 'status'

    // Code that has never heard of frames is checked too.
    public static double Total([Shape<Order>] DataTable orders)
    {
        foreach (DataRow row in orders.Rows)
        {
            Console.WriteLine(row["amout"]); // TF0101: Did you mean 'amount'?
        }

        return orders.AsEnumerable().Sum(row => row.Field<int>("amount")); // TF0102: holds float64, but is read as int32
    }
}
