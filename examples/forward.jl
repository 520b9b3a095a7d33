# g_z over a buried block, and the same through the operator.
using Gravwalk

model = add_tensor_mesh!(Model(), 0:25:100, 0:25:100, -110:50:-10, fill(2000, 4, 4, 2))
points = Points(50:50:150, 50, 0)
result = solve(model, points; fields = (:g_z, :g_zz))
println("g_z = ", round.(result.g_z; digits = 6), " mGal, by ", result.report.method)

J = Operator(model, points)
println("J is ", size(J), "; J * m = ", round.(J * densities(model); digits = 6))
