list: list ',' item | item;
item: 'x';
