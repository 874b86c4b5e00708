// A frame buffer on Wishbone, a word to a cell, with the rows at 0x00 and 0x40. A 1 at 0x80 has it
// painted, unless it is being painted already, as a read would tell.
module on_wishbone (
    input clk, input cyc_i, input stb_i, input we_i, input [7:2] adr_i, input [31:0] dat_i,
    output [31:0] dat_o, output reg ack_o = 0, output lcd_e, output lcd_rs, output [7:0] lcd_db);
    reg [7:0] text[0:31];
    wire idle;
    wire [1:0] row;
    wire [5:0] column;
    wire write = cyc_i && stb_i && we_i && !ack_o;
    assign dat_o = !idle;
    always @(posedge clk) begin
        ack_o <= cyc_i && stb_i && !ack_o;
        if (write && !adr_i[7]) text[adr_i[6:2]] <= dat_i[7:0];
    end
    painter painter (clk, write && adr_i == 6'h20 && dat_i == 1, idle, , row, column,
                     text[{row[0], column[3:0]}], lcd_e, lcd_rs, lcd_db);
endmodule
