table   db 10,20
end
