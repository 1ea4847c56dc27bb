module fanout (in, out1, out2);
  input in;
  output out1, out2;
  wire n1;
  BUF u1 (.A(in), .Y(n1));
  BUF u2 (.A(n1), .Y(out1));
  BUF u3 (.A(n1), .Y(out2));
endmodule
